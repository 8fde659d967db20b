package io.parktwin.internal.dispatch.formulation;

import static java.util.Objects.requireNonNull;

import io.parktwin.internal.core.control.Outlook;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.park.Trader;
import io.parktwin.internal.core.physics.PeakCharge;
import io.parktwin.internal.core.physics.Physics;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.core.series.Moment;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.stream.IntStream;

/** The demand charges of all a park's grids, numbered in order. */
public final class ParkPeaks {
    /**
     * One period of a charge, as far as it lies in an outlook.
     *
     * @param number among the park's charges; {@code charge} counts within its grid
     * @param from its first slot
     * @param bySlot the charge in each of its slots
     * @param weights by slot of the outlook; 0 outside the period
     */
    public record Period(int number, int grid, int charge, int from, List<PeakCharge> bySlot, double[] weights) {
        public PeakCharge first() {
            return bySlot.get(0);
        }

        /** The highest demand of its intervals, given the import by slot. */
        public double highest(Outlook outlook, double[] importKw) {
            double highest = 0;
            double sum = 0;
            double seconds = 0;
            for (int i = 0; i < bySlot.size(); i++) {
                sum += weights[from + i]
                        * Math.max(0, importKw[from + i])
                        * outlook.slots().get(from + i).seconds();
                seconds += outlook.slots().get(from + i).seconds();
                if (i + 1 == bySlot.size()
                        || bySlot.get(i + 1).intervalStart() != bySlot.get(i).intervalStart()) {
                    highest = Math.max(highest, sum / seconds);
                    sum = 0;
                    seconds = 0;
                }
            }
            return highest;
        }
    }

    private final List<Physics> physics;
    private final List<Integer> grids;
    private final int count;

    public ParkPeaks(Park park) {
        this.physics = Physics.of(park);
        SortedMap<Integer, Trader> traders = park.devicesWith(Device::asTrader);
        this.grids = traders.keySet().stream()
                .filter(d -> count(requireNonNull(traders.get(d))) > 0)
                .toList();
        this.count = traders.values().stream().mapToInt(ParkPeaks::count).sum();
    }

    private static int count(Trader grid) {
        return grid.tariff().stream()
                .mapToInt(component -> component.inFull().demands().size())
                .sum();
    }

    public int count() {
        return count;
    }

    /** All charges at a moment, by their numbers, if the grids import nothing between some states and then. */
    public List<PeakCharge> at(Moment at, List<State> states) {
        return grids.stream()
                .flatMap(grid -> physics.get(grid).peakCharges(at, states.get(grid)).stream())
                .toList();
    }

    /** The periods that an outlook touches, as they stand in some states. */
    public List<Period> in(Outlook outlook, List<State> states) {
        List<Period> periods = new ArrayList<>();
        int number = 0;
        for (int grid : grids) {
            List<List<PeakCharge>> bySlot = outlook.slots().stream()
                    .map(at -> physics.get(grid).peakCharges(at, states.get(grid)))
                    .toList();
            for (int charge = 0; charge < bySlot.get(0).size(); charge++, number++) {
                int own = charge;
                List<PeakCharge> all =
                        bySlot.stream().map(charges -> charges.get(own)).toList();
                for (int from = 0, to = 1; to <= all.size(); to++) {
                    if (to == all.size()
                            || all.get(to).periodEnd() != all.get(from).periodEnd()) {
                        double[] weights = new double[all.size()];
                        IntStream.range(from, to)
                                .forEach(t -> weights[t] = all.get(t).weight());
                        periods.add(new Period(number, grid, charge, from, all.subList(from, to), weights));
                        from = to;
                    }
                }
            }
        }
        return periods;
    }
}
