package io.parktwin.internal.dispatch.longrange;

import io.parktwin.internal.core.control.Guidance;
import io.parktwin.internal.core.control.Outlook;
import io.parktwin.internal.core.control.PeakCurve;
import io.parktwin.internal.core.control.Schedule;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.park.Store;
import io.parktwin.internal.core.physics.Physics;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.core.tariff.BillingPeriod;
import io.parktwin.internal.core.time.Durations;
import io.parktwin.internal.dispatch.formulation.ParkPeaks;
import io.parktwin.internal.dispatch.formulation.Relaxation;
import io.parktwin.internal.dispatch.solver.LpFirst;
import io.parktwin.internal.dispatch.solver.Solver;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Finds the peaks that a day needs, by scheduling it alone at several prices for demand. Its stores end the day as they began it. Each day
 * is solved once, from a cold start, so the answer does not depend on what was solved before.
 */
final class DayPeaks {
    /** The shares of a demand charge's price at which a day is tried. */
    static final double[] SHARES = {1, 1.0 / 4, 1.0 / 16, 1.0 / 64};

    private static final int MOST_KEPT = 2000;

    /**
     * A day to try.
     *
     * @param edges the steps at which its slots begin, and last its end
     * @param values of the series, slot after slot
     * @param prices by demand charge of the park
     */
    record Day(List<Integer> edges, List<Double> values, List<Double> prices) {}

    private final Park park;
    private final ParkPeaks charges;
    private final List<State> start;
    private final Map<Day, double[][]> kept = new HashMap<>();

    DayPeaks(Park given) {
        List<Device> devices = given.devices().stream()
                .map(device -> device.asStore().map(Store::cycling).orElse(device))
                .toList();
        this.park = given.withDevices(devices, devices);
        this.charges = new ParkPeaks(park);
        this.start = Physics.initialStates(park).stream()
                .map(state -> state.afterGap(365L * Durations.DAY))
                .toList();
    }

    /** By demand charge, the day's highest demand at each of the {@link #SHARES}. */
    double[][] of(Day day) {
        if (kept.size() > MOST_KEPT) {
            kept.clear();
        }
        return kept.computeIfAbsent(day, this::solve);
    }

    private double[][] solve(Day day) {
        int slots = day.edges().size() - 1;
        int series = day.values().size() / slots;
        double[][] values = new double[slots][];
        Arrays.setAll(
                values,
                t -> day.values().subList(t * series, (t + 1) * series).stream()
                        .mapToDouble(Double::doubleValue)
                        .toArray());
        Outlook outlook = Outlook.of(
                park.timeline(),
                day.edges().stream().mapToInt(Integer::intValue).toArray(),
                values,
                List.of());
        List<ParkPeaks.Period> periods = charges.in(outlook, start);
        double[][] demands = new double[charges.count()][SHARES.length];
        try (Solver solver = LpFirst.forRepeats()) {
            for (int i = 0; i < SHARES.length; i++) {
                double share = SHARES[i];
                List<Guidance.Peak> peaks = periods.stream()
                        .map(period -> new Guidance.Peak(
                                period.grid(),
                                period.charge(),
                                period.from(),
                                period.weights(),
                                day.prices().get(period.number()),
                                PeakCurve.flat(period.first().period() == BillingPeriod.DAY ? 1 : share)))
                        .toList();
                List<Schedule.Plan> plans = Relaxation.of(park, outlook, start, Guidance.ofPeaks(peaks), true, solver)
                        .plans();
                for (ParkPeaks.Period period : periods) {
                    double[] own = demands[period.number()];
                    own[i] = Math.max(
                            own[Math.max(0, i - 1)],
                            period.highest(outlook, plans.get(period.grid()).kw()[0]));
                }
            }
        }
        return demands;
    }
}
