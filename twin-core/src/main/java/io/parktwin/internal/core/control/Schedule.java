package io.parktwin.internal.core.control;

import io.parktwin.internal.core.physics.SetPoint;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A plan for a window, checked against the physics.
 *
 * @param prices by bus and slot, what one more kWh of load would cost
 * @param costs by slot
 * @param gap how far, relatively, its objective may be from the optimum
 * @param optimal whether that is within the gap that was asked for
 */
public record Schedule(
        Reason reason,
        Outlook outlook,
        List<Plan> plans,
        double[][] prices,
        double[] costs,
        double gap,
        boolean optimal) {

    /** Why a schedule was made. */
    public enum Reason {
        START,
        INTERVAL,
        FORECAST_CHANGED,
        STATE_STRAYED
    }

    /**
     * One device's part of a schedule. The arrays that do not apply to the device are empty.
     *
     * @param modes by control and slot
     * @param kw by control and slot
     * @param levelKwh a store's level at the start of each slot, and at the end
     * @param storedWorth by slot, what one more kWh in a store at the slot's end would save, or one more kWh or kg of a quota
     * @param peakKw by slot, the import up to which a grid's demand charge is paid anyway
     */
    public record Plan(int[][] modes, double[][] kw, double[] levelKwh, double[] storedWorth, double[] peakKw) {
        private static final double[] NONE = {};

        public static Plan ofUnits(int[][] modes, double[][] kw) {
            return new Plan(modes, kw, NONE, NONE, NONE);
        }

        public static Plan of(double[] kw) {
            return ofGrid(kw, NONE);
        }

        public static Plan ofGrid(double[] kw, double[] peakKw) {
            return new Plan(new int[1][kw.length], new double[][] {kw}, NONE, NONE, peakKw);
        }

        public static Plan ofStore(double[] kw, double[] levelKwh, double[] storedWorth) {
            return new Plan(new int[1][kw.length], new double[][] {kw}, levelKwh, storedWorth, NONE);
        }

        public static Plan ofQuota(double[] worth) {
            return new Plan(new int[0][], new double[0][], NONE, worth, NONE);
        }

        /** What all controls do together, by slot. */
        public double[] totalKw() {
            return IntStream.range(0, kw[0].length)
                    .mapToDouble(slot -> Arrays.stream(kw)
                            .mapToDouble(control -> control[slot])
                            .sum())
                    .toArray();
        }

        public SetPoint setPoint(int control, int slot) {
            return new SetPoint(modes[control][slot], kw[control][slot]);
        }

        public List<SetPoint> setPoints(int slot) {
            if (kw.length == 1) {
                return List.of(setPoint(0, slot));
            }
            SetPoint[] points = new SetPoint[kw.length];
            for (int c = 0; c < points.length; c++) {
                points[c] = setPoint(c, slot);
            }
            return List.of(points);
        }
    }

    public List<List<SetPoint>> setPoints(int slot) {
        return plans.stream().map(plan -> plan.setPoints(slot)).toList();
    }

    public double[] pricesAt(int slot) {
        double[] byBus = new double[prices.length];
        Arrays.setAll(byBus, bus -> prices[bus][slot]);
        return byBus;
    }

    public Decision.Basis basis() {
        return optimal ? Decision.Basis.OPTIMAL : Decision.Basis.BEST_FOUND;
    }
}
