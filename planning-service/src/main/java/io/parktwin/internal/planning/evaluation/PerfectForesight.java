package io.parktwin.internal.planning.evaluation;

import io.parktwin.internal.core.control.Schedule;
import io.parktwin.internal.core.park.Allowance;
import io.parktwin.internal.core.park.Confidence;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.Objective;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.park.Store;
import io.parktwin.internal.core.park.Study;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.core.step.ClosedLoop;
import io.parktwin.internal.core.time.Timeline;
import io.parktwin.internal.dispatch.formulation.MissingCharge;
import io.parktwin.internal.dispatch.optimal.WholePeriodDispatch;
import io.parktwin.internal.planning.Comparison;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The cheapest operation with everything known in advance, ending with the stores as full as in the real run. If the
 * run continued after the evaluated period, the schedule looks further too, so that energy stored at the end has its
 * true value. The shadow prices give the value of stored energy at each midnight, so any two runs can be compared day
 * by day.
 */
final class PerfectForesight {
    private final Park park;
    private final int[] edges;
    private final DailyCosts realized;
    private final DailyCosts perfect;
    private final Schedule schedule;
    private final double[] maxPricePerKwh;

    PerfectForesight(Operation operation, DailyCosts realized) {
        this.park = operation.study().park().modelled();
        this.edges = operation.dayEdges();
        this.realized = realized;
        List<Device> devices = new ArrayList<>(park.devices());
        boolean periodEnds = operation.sequel().step() == park.timeline().steps();
        for (int d = 0; d < devices.size(); d++) {
            State reached = operation.sequel().states().get(d);
            if (reached instanceof State.Level end) {
                Store store = devices.get(d).asStore().orElseThrow();
                devices.set(
                        d,
                        store.endingAt(
                                periodEnds ? store.ending() : Store.Ending.AT_LEAST,
                                Math.max(store.minKwh(), Math.min(store.maxKwh(), end.kwh()))));
            } else if (!periodEnds
                    && reached instanceof State.Used used
                    && used.year() == park.timeline().local(operation.from()).getYear()) {
                Allowance quota = devices.get(d).asAllowance().orElseThrow();
                devices.set(d, quota.limitedTo(Math.min(quota.limit(), used.amount()), quota.used()));
            }
        }
        Study study = operation
                .study()
                .ideal()
                .of(park.withDevices(devices, devices).with(park.dispatch().aimingAt(Objective.COST, Confidence.NONE)));
        WholePeriodDispatch dispatch = new WholePeriodDispatch(
                study, operation.from(), operation.sequel().step(), operation.start());
        this.schedule = dispatch.schedule();
        this.maxPricePerKwh = MissingCharge.highestPrices(park, schedule.outlook());
        this.perfect = new DailyCosts(operation);
        new ClosedLoop(study, operation.start(), dispatch).runDirectly(operation.from(), operation.to(), perfect);
    }

    Cost perfect(int day) {
        return adjustedCost(perfect, day);
    }

    /** What the perfect schedule pays for unserved or spilled energy. */
    double unserved() {
        return perfect.unserved();
    }

    boolean isOptimal() {
        return schedule.optimal();
    }

    /** A day's cost, corrected for starting and ending the day in other states than the real run did. */
    Cost adjustedCost(DailyCosts dailyCosts, int day) {
        return dailyCosts
                .cost(day)
                .plus(new Cost(
                        0, 0, surplus(dailyCosts.states(day), day) - surplus(dailyCosts.states(day + 1), day + 1)));
    }

    /** The same over all days. */
    Comparison.Score score(DailyCosts dailyCosts) {
        return new Comparison.Score(
                IntStream.range(0, dailyCosts.days())
                        .mapToDouble(day -> adjustedCost(dailyCosts, day).total())
                        .sum(),
                dailyCosts.unserved());
    }

    /** How much more {@code states} are worth than the real run's states at the start of a day. */
    double surplus(List<State> states, int day) {
        double worth = 0;
        for (int d = 0; day > 0 && d < states.size(); d++) {
            State real = realized.states(day).get(d);
            if (states.get(d) instanceof State.Level level && real instanceof State.Level was) {
                double price = schedule.plans().get(d).storedWorth()[edges[day] - 1 - edges[0]];
                worth += (level.kwh() - was.kwh()) * Math.max(-maxPricePerKwh[d], Math.min(maxPricePerKwh[d], price));
            } else if (states.get(d) instanceof State.Used used
                    && real instanceof State.Used was
                    && edges[day] < park.timeline().steps()
                    && park.timeline().local(edges[day]).getYear() == used.year()) {
                Allowance quota = park.devices().get(d).asAllowance().orElseThrow();
                worth += (Math.min(quota.limit(), was.amount()) - Math.min(quota.limit(), used.amount()))
                        * schedule.plans().get(d).storedWorth()[edges[day] - 1 - edges[0]];
            } else {
                worth += (states.get(d).paidAhead() - real.paidAhead()) * restOfMonth(edges[day] - 1);
            }
        }
        return worth;
    }

    /** The share of the month left after {@code lastStep}, during which a peak already paid for is still of use. */
    private double restOfMonth(int lastStep) {
        Timeline timeline = park.timeline();
        long end = timeline.monthEnd(lastStep);
        return (double) Math.max(0, end - timeline.epochSecond(lastStep + 1))
                / (double) (end - Math.max(timeline.monthStart(lastStep), timeline.epochSecond(edges[0])));
    }
}
