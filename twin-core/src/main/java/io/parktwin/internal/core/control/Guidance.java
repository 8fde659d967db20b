package io.parktwin.internal.core.control;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What a window is told about the time after its end, and about being wrong.
 *
 * @param uncertain whether any of the window's series is only a forecast
 */
public record Guidance(
        List<Peak> peaks, Endings endings, List<Floor> floors, Margins margins, boolean uncertain, List<Hold> holds) {
    public Guidance(List<Peak> peaks, Endings endings, List<Floor> floors, Margins margins, boolean uncertain) {
        this(peaks, endings, floors, margins, uncertain, List.of());
    }

    /** With this, a window values its own end by rules of thumb, and takes its forecast for true. */
    public static final Guidance NONE = new Guidance(List.of(), Endings.NONE, List.of(), Margins.NONE, false);

    /**
     * One period of a demand charge, as far as it lies in the window.
     *
     * @param charge its place among the grid's {@link io.parktwin.internal.core.physics.PeakCharge}s
     * @param from its first slot
     * @param weights by slot of the window, the demand that each kW of import makes; 0 where import does not count
     */
    public record Peak(int grid, int charge, int from, double[] weights, double price, PeakCurve curve) {
        /** The same, with demand free up to a higher level. */
        public Peak defending(double demand) {
            return new Peak(grid, charge, from, weights, price, curve.from(demand));
        }

        /** The import in a slot up to which it costs nothing. */
        public double freeKw(int slot) {
            return weights[slot] > 0 ? curve.free() / weights[slot] : Double.POSITIVE_INFINITY;
        }
    }

    /**
     * What the devices' states are worth when the window ends, by device.
     *
     * @param stores a kWh below the target level costs the high price, and one above it is worth the low price
     * @param quotas use up to the target costs the low price, and use beyond it the high price
     * @param running for each control, what it is worth that its unit runs
     */
    public record Endings(Map<Integer, Target> stores, Map<Integer, Target> quotas, Map<Integer, double[]> running) {
        public static final Endings NONE = new Endings(Map.of(), Map.of(), Map.of());
    }

    /** An amount that the long-range plan arrives at, with a price on either side of it. */
    public record Target(double amount, double lowPrice, double highPrice) {}

    /**
     * Energy that some stores together should keep in reserve.
     *
     * @param weights by device, how much a kWh of its level counts
     * @param kwh by slot, the least weighted sum of the levels at its end
     * @param price of each kWh that is missing, for each hour
     */
    public record Floor(double[] weights, double[] kwh, double price) {}

    /**
     * By bus, and for the first few slots, how much more load and how much less the plant should be able to follow.
     *
     * @param price of each kWh that it could not
     */
    public record Margins(double[][] upKw, double[][] downKw, double price) {
        public static final Margins NONE = new Margins(new double[0][], new double[0][], 0);
    }

    public Guidance holding(List<Hold> others) {
        return new Guidance(peaks, endings, floors, margins, uncertain, others);
    }

    public static Guidance ofPeaks(List<Peak> peaks) {
        return new Guidance(peaks, Endings.NONE, List.of(), Margins.NONE, false);
    }

    /** The period of a grid's charge that begins with a slot, if the window is told about it. */
    public Optional<Peak> peak(int grid, int charge, int slot) {
        return peaks.stream()
                .filter(peak -> peak.grid() == grid && peak.charge() == charge && peak.from() == slot)
                .findFirst();
    }
}
