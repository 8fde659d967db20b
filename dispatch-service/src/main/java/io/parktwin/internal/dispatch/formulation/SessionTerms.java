package io.parktwin.internal.dispatch.formulation;

import io.parktwin.internal.core.control.Schedule;
import io.parktwin.internal.core.park.Deferrable;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.EarlyLeaving;
import io.parktwin.internal.core.park.Session;
import io.parktwin.internal.core.physics.SessionPhysics;
import io.parktwin.internal.core.physics.SetPoint;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.core.series.Moment;
import io.parktwin.internal.core.time.Durations;
import io.parktwin.internal.dispatch.solver.LinearExpression;
import io.parktwin.internal.dispatch.solver.Solution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What each session draws in each slot. One that goes on after the window needs the share of its energy that the window has of its stay.
 * Where sessions are only expected, a car that may leave early is charged sooner, and those to come are planned by {@link ArrivalTerms}.
 */
final class SessionTerms extends FlexibleTerms {
    /** Of two equally cheap times the earlier is taken, by this share of the bus's price for each day. */
    private static final double HASTE = 1e-3;

    /** A car that is just in time must not seem to need a second more than its stay has. */
    private static final double ROUNDING_SECONDS = 0.01;

    /** While cars miss as much as they may, a missed kWh weighs this many times the bus's highest price. */
    private static final double MISSED_PER_PRICE = 15;

    /** Until the fleet has had this many hours at full power, what it has missed says little. */
    private static final double SETTLING_HOURS = 8;

    /** A session's power in a slot is a variable times a factor. */
    private record Draw(int control, int slot, int variable, double kw) {}

    private final Deferrable demand;
    private final SessionPhysics physics;
    private final int controls;
    private final int group;
    private final double highestPrice;
    private final double missedPrice;
    private final long start;
    private final long end;
    private final int[] sums;
    private final List<Draw> draws = new ArrayList<>();

    <D extends Device & Deferrable> SessionTerms(D device, Terms.Place place) {
        super(device, place);
        this.demand = device;
        this.physics = (SessionPhysics) place.physics();
        this.controls = device.controls();
        this.group = place.index();
        this.highestPrice = Math.max(0, place.prices().highest(device.bus()));
        this.missedPrice = Double.isNaN(device.missedPrice())
                ? Math.min(
                        weightOfMissing((State.Sessions) place.start(), device.ratedKw()) * highestPrice,
                        builder.park.unservedPrice() / 10)
                : device.missedPrice();
        this.start = builder.at(0).epochSecond();
        this.end = builder.at(builder.slots - 1).epochSecond()
                + builder.at(builder.slots - 1).seconds();
        this.sums = new int[builder.slots];
        builder.eachSlot(t -> {
            sums[t] = model.equalTo(0);
            model.term(sums[t], drawn[t], -1);
        });
        int free = 0;
        for (SessionPhysics.Job job : physics.jobs(start, end, place.start())) {
            if (demand.uninterrupted()) {
                addRun(job, Math.max(free, slotAt(job.session().arrival())));
                free = slotAt(job.session().departure() - 1) + 1;
            } else if (job.leftKwh() > 0) {
                demand.expected().ifPresentOrElse(expected -> addPresent(job, expected.leaving()), () -> addKnown(job));
            }
        }
        demand.expected().ifPresent(expected -> {
            int[] kw = ArrivalTerms.add(builder, expected, missedPrice);
            IntStream.range(0, kw.length).forEach(t -> add(new Draw(controls - 1, t, kw[t], 1)));
        });
    }

    /** It rises if cars have lately missed more than they may, and falls if they have missed less. */
    private static double weightOfMissing(State.Sessions state, double ratedKw) {
        double priorKwh = SETTLING_HOURS * ratedKw + 1;
        double excess = (state.recentEarlyKwh() / Deferrable.MISSED_SHARE + priorKwh) / (state.recentKwh() + priorKwh);
        return MISSED_PER_PRICE * Math.max(0.25, Math.min(20, excess * excess));
    }

    private int slotAt(long second) {
        int step = builder.outlook.firstStep()
                + (int) ((Math.max(start, Math.min(end - 1, second)) - start)
                        / builder.park.timeline().stepSeconds());
        return builder.outlook.slotOf(step);
    }

    private void add(Draw draw) {
        draws.add(draw);
        model.term(sums[draw.slot()], draw.variable(), draw.kw());
    }

    private void addKnown(SessionPhysics.Job job) {
        addDivisible(job, job.session().departure(), physics.neededKwh(job), new double[builder.slots]);
    }

    /** A kWh costs the chance that the car has gone by the middle of its slot, times the price of missing it. */
    private void addPresent(SessionPhysics.Job job, EarlyLeaving leaving) {
        Session session = job.session();
        Session stated =
                new Session(session.control(), session.arrival(), session.due(), session.due(), job.askedKwh());
        long until = Math.max(
                session.due(),
                Math.max(start, session.arrival())
                        + (long) Math.ceil(3600 * job.leftKwh() / demand.unitKw() - ROUNDING_SECONDS));
        double there = leaving.chanceOfStaying(stated, start);
        double[] risk = new double[builder.slots];
        for (int t = 0; t <= slotAt(until - 1); t++) {
            long middle = builder.at(t).epochSecond() + builder.at(t).seconds() / 2;
            risk[t] = (1 - leaving.chanceOfStaying(stated, middle) / there) * missedPrice;
        }
        addDivisible(
                new SessionPhysics.Job(
                        new Session(session.control(), session.arrival(), until, session.due(), session.kwh()),
                        job.askedKwh(),
                        job.givenKwh()),
                until,
                job.leftKwh(),
                risk);
    }

    private void addDivisible(SessionPhysics.Job job, long until, double kwh, double[] priceBySlot) {
        LinearExpression given = new LinearExpression();
        for (int t = slotAt(job.session().arrival()); t <= slotAt(until - 1); t++) {
            Moment at = builder.at(t);
            double haste = builder.wholePeriod
                    ? 0
                    : HASTE * highestPrice * (double) (at.epochSecond() - start) / Durations.DAY;
            int kw = builder.steering(physics.mostKw(job, at), builder.perKwh(t, priceBySlot[t] + haste));
            add(new Draw(job.session().control(), t, kw, 1));
            given.add(kw, at.hours());
        }
        require(job, given, kwh);
    }

    /** A session that goes on has to get only what cannot wait. The rest of its share is worth the bus's highest price. */
    private void require(SessionPhysics.Job job, LinearExpression given, double kwh) {
        Session session = job.session();
        double shareKwh = kwh * session.shareBetween(start, end) / session.shareBetween(start, session.departure());
        int row = model.limit(given, shareKwh, session.departure() > end ? kwh : shareKwh);
        model.term(row, unserved(slotAt(session.departure() - 1), 1), 1);
        if (session.departure() > end) {
            double dueKwh = Math.max(0, kwh - demand.unitKw() * (double) (session.departure() - end) / 3600);
            model.term(row, model.variable(0, Math.max(0, shareKwh - dueKwh), builder.money(1.001 * highestPrice)), 1);
        }
    }

    /** One binary for each slot in which the run may begin, and one for beginning after the window. */
    private void addRun(SessionPhysics.Job job, int first) {
        int last = slotAt(job.session().departure() - 1);
        if (first > last || job.leftKwh() == 0) {
            return;
        }
        List<Integer> starts = new ArrayList<>();
        LinearExpression given = new LinearExpression();
        boolean mayWait = true;
        for (int begin = first; begin <= last && mayWait; begin++) {
            int binary = model.variable(
                    0,
                    1,
                    builder.money(HASTE
                            * highestPrice
                            * job.leftKwh()
                            * (builder.wholePeriod
                                    ? 0
                                    : (double) (builder.at(begin).epochSecond() - start) / Durations.DAY)));
            starts.add(binary);
            SessionPhysics.Job running = job;
            for (int t = begin; t <= last && running.leftKwh() > 0 && (t == begin || running.givenKwh() > 0); t++) {
                double kw = physics.mostKw(running, builder.at(t));
                add(new Draw(0, t, binary, kw));
                given.add(binary, kw * builder.at(t).hours());
                running = running.given(kw * builder.at(t).hours());
            }
            mayWait = physics.mayWait(job, builder.at(begin));
        }
        if (mayWait) {
            starts.add(model.variable(0, 1, 0));
        }
        int[] binaries = starts.stream().mapToInt(Integer::intValue).toArray();
        int one = model.equalTo(1);
        starts.forEach(binary -> model.term(one, binary, 1));
        model.choose(group, binaries, binaries, -1, false);
        require(job, given, job.leftKwh());
    }

    @Override
    public Schedule.Plan plan(Solution solution) {
        double[][] kw = new double[controls][builder.slots];
        draws.forEach(draw -> kw[draw.control()][draw.slot()] += draw.kw() * solution.value(draw.variable()));
        int[][] modes = new int[controls][builder.slots];
        Arrays.setAll(modes[0], t -> demand.uninterrupted() && kw[0][t] < 1e-6 ? SetPoint.OFF : 0);
        return Schedule.Plan.ofUnits(modes, kw);
    }
}
