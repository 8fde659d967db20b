package io.parktwin.internal.live.cycle;

import io.parktwin.internal.core.control.Decision;
import io.parktwin.internal.core.control.Outlook;
import io.parktwin.internal.core.control.Schedule;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.physics.SetPoint;
import io.parktwin.internal.core.series.Moment;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What the plan wants now. It has set-points, and prices that say how a device should make way when the load is not as planned:
 * a store that covers the load goes on covering it, and one that charges up to a limit goes on doing that.
 *
 * @param setPoints by device; for a load, what it is served
 * @param planned the series' values that the set-points were planned for
 * @param prices by bus
 * @param worth by device, of a kWh in a store
 * @param peakKw by device, the peak that a grid is to defend
 */
record Intent(
        Origin origin,
        List<List<SetPoint>> setPoints,
        Moment planned,
        double[] prices,
        double[] worth,
        double[] peakKw) {
    /** Where the set-points come from. */
    enum Origin {
        SCHEDULE,
        RULES,
        EXTERNAL
    }

    /** A grid within this of zero is neither importing nor exporting. */
    private static final double IDLE_KW = 1e-3;

    static Intent of(Park park, CyclePlan plan, int step) {
        Schedule schedule = plan.schedule();
        return schedule != null
                        && step >= schedule.outlook().firstStep()
                        && step < schedule.outlook().endStep()
                ? of(schedule, schedule.outlook().slotOf(step))
                : ofDecision(park, plan);
    }

    private static Intent of(Schedule schedule, int slot) {
        return new Intent(
                Origin.SCHEDULE,
                schedule.setPoints(slot),
                schedule.outlook().slots().get(slot),
                schedule.pricesAt(slot),
                schedule.plans().stream()
                        .mapToDouble(plan -> plan.storedWorth().length > 0 ? plan.storedWorth()[slot] : 0)
                        .toArray(),
                schedule.plans().stream()
                        .mapToDouble(plan -> plan.peakKw().length > 0 ? plan.peakKw()[slot] : 0)
                        .toArray());
    }

    /** Without a schedule, energy on a bus is worth what its grid was to trade it at. A bus without a grid keeps what it has stored. */
    private static Intent ofDecision(Park park, CyclePlan plan) {
        List<List<SetPoint>> setPoints = plan.decision().setPoints();
        double[] prices = new double[park.buses().size()];
        Arrays.fill(prices, park.unservedPrice() / 100);
        double[] peakKw = new double[setPoints.size()];
        park.devicesWith(Device::asTrader).forEach((d, grid) -> {
            peakKw[d] = SetPoint.totalKw(setPoints.get(d));
            double buys = grid.imports().withCarbon(plan.moment(), park.carbonPrice());
            double sells = grid.exports().withCarbon(plan.moment(), park.carbonPrice());
            prices[grid.bus()] = peakKw[d] > IDLE_KW ? buys : peakKw[d] < -IDLE_KW ? sells : (buys + sells) / 2;
        });
        double[] worth = park.devices().stream()
                .mapToDouble(device ->
                        device.asStore().map(store -> prices[store.bus()]).orElse(0.0))
                .toArray();
        return new Intent(
                plan.decision().basis() == Decision.Basis.EXTERNAL ? Origin.EXTERNAL : Origin.RULES,
                setPoints,
                plan.moment(),
                prices,
                worth,
                peakKw);
    }

    /** As a schedule of one slot, for the balancer. A device with no target is left out of it. */
    Schedule asSchedule(Moment now, List<List<SetPoint>> targets) {
        List<Schedule.Plan> plans = IntStream.range(0, targets.size())
                .mapToObj(d -> new Schedule.Plan(
                        targets.get(d).stream()
                                .map(point -> new int[] {point.mode()})
                                .toArray(int[][]::new),
                        targets.get(d).stream()
                                .map(point -> new double[] {point.kw()})
                                .toArray(double[][]::new),
                        new double[0],
                        new double[] {worth[d]},
                        new double[] {0}))
                .toList();
        return new Schedule(
                Schedule.Reason.INTERVAL,
                Outlook.ofSteps(0, List.of(now)),
                plans,
                Arrays.stream(prices).mapToObj(price -> new double[] {price}).toArray(double[][]::new),
                new double[1],
                0,
                true);
    }
}
