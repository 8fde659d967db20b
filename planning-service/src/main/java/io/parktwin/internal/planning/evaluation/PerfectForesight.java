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
import java.util.ArrayList;
import java.util.List;

/**
 * The best that could have been done with everything known, ending with the stores as full as they really did. Where the
 * run went on, it looks further, so that what is stored at the end has the worth that it really had. Its
 * shadow prices say what stored energy was worth at each midnight, which lets any two ways of running be compared day by day.
 */
final class PerfectForesight {
    private final Park park;
    private final int[] edges;
    private final DailyCosts realized;
    private final DailyCosts perfect;
    private final Schedule schedule;
    private final double[] mostWorth;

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
        this.mostWorth = MissingCharge.highestPrices(park, schedule.outlook());
        this.perfect = new DailyCosts(operation);
        new ClosedLoop(study, operation.start(), dispatch).runDirectly(operation.from(), operation.to(), perfect);
    }

    Cost perfect(int day) {
        return fair(perfect, day);
    }

    /** What the perfect schedule pays for unserved or spilled energy. */
    double unserved() {
        return perfect.unserved();
    }

    boolean isOptimal() {
        return schedule.optimal();
    }

    /** A day's cost, with what it takes over and hands on valued against what really was. */
    Cost fair(DailyCosts accounts, int day) {
        return accounts.cost(day)
                .plus(new Cost(0, 0, surplus(accounts.states(day), day) - surplus(accounts.states(day + 1), day + 1)));
    }

    /** What some states are worth more, as a day begins, than the real ones. */
    double surplus(List<State> states, int day) {
        double worth = 0;
        for (int d = 0; day > 0 && d < states.size(); d++) {
            State real = realized.states(day).get(d);
            if (states.get(d) instanceof State.Level level && real instanceof State.Level was) {
                double price = schedule.plans().get(d).storedWorth()[edges[day] - 1 - edges[0]];
                worth += (level.kwh() - was.kwh()) * Math.max(-mostWorth[d], Math.min(mostWorth[d], price));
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

    /** A peak that is paid for serves the rest of its month. */
    private double restOfMonth(int lastStep) {
        Timeline timeline = park.timeline();
        long end = timeline.monthEnd(lastStep);
        return (double) Math.max(0, end - timeline.epochSecond(lastStep + 1))
                / (double) (end - Math.max(timeline.monthStart(lastStep), timeline.epochSecond(edges[0])));
    }
}
