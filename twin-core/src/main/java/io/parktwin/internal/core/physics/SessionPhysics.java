package io.parktwin.internal.core.physics;

import io.parktwin.internal.core.park.Deferrable;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.park.Session;
import io.parktwin.internal.core.series.Moment;
import io.parktwin.internal.core.series.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A demand that comes as sessions. What a session lacks when it ends is unserved, unless it ended before it was due; then it has a price of
 * its own. A session that is first seen when it is under way, as at the start of a period, needs only the share that the rest of its stay has.
 */
public final class SessionPhysics extends FlexiblePhysics {

    private static final double MEMORY_HOURS = 14 * 24;
    private static final double DONE_KWH = 1e-7;

    /**
     * A session with what it has been given.
     *
     * @param askedKwh may be more than its stay allows
     */
    public record Job(Session session, double askedKwh, double givenKwh) {
        public double leftKwh() {
            return askedKwh - givenKwh > DONE_KWH ? askedKwh - givenKwh : 0;
        }

        public Job given(double kwh) {
            return new Job(session, askedKwh, givenKwh + kwh);
        }
    }

    private final Deferrable demand;
    private final Value usable;
    private final int controls;
    private final Park park;

    <D extends Device & Deferrable> SessionPhysics(D device, Park park) {
        super(device, park);
        this.demand = device;
        this.usable = device.usable();
        this.controls = device.controls();
        this.park = park;
    }

    @Override
    public State initial() {
        return new State.Sessions(List.of(), 0, 0, 0, 0);
    }

    /** The sessions between two epoch seconds, in order of arrival.  */
    public List<Job> jobs(long from, long to, State state) {
        List<State.Progress> present = ((State.Sessions) state).present();
        State.Progress[] byControl = new State.Progress[controls];
        present.forEach(one -> byControl[one.control()] = one);
        return demand.sessions(from, to).stream()
                .map(session -> {
                    State.Progress known = byControl[session.control()];
                    return known != null && known.arrival() == session.arrival()
                            ? new Job(session, known.askedKwh(), known.givenKwh())
                            : new Job(
                                    session,
                                    demand.expected().isPresent()
                                            ? session.kwh()
                                            : session.askedKwh(from, demand.unitKw()),
                                    0);
                })
                .toList();
    }

    private List<Job> jobs(Moment now, State state) {
        return jobs(now.epochSecond(), now.epochSecond() + now.seconds(), state);
    }

    /** What it still needs, of the energy that its stay allows. */
    public double neededKwh(Job job) {
        return Math.max(0, Math.min(job.askedKwh(), job.session().neededKwh(demand.unitKw())) - job.givenKwh());
    }

    /** The mean power over a moment if it draws all that it can. */
    public double mostKw(Job job, Moment at) {
        return Math.min(
                        job.leftKwh(),
                        demand.unitKw() * usable.at(at) * job.session().hoursIn(at))
                / at.hours();
    }

    /** What it has to get in a moment, for full power after that to be enough by the time that it is due. */
    public double dueKwh(Job job, Moment at) {
        long laterSeconds = Math.max(0, job.session().due() - at.epochSecond() - at.seconds());
        double kwh = job.leftKwh() - demand.unitKw() * (double) laterSeconds / 3600;
        return kwh > DONE_KWH ? kwh : 0;
    }

    /** A kWh that is missed by leaving early is billed as if it had been bought, unless the park gives it a price. */
    private double missedPrice(Moment at) {
        return !Double.isNaN(demand.missedPrice())
                ? demand.missedPrice()
                : park.devices().stream()
                        .filter(device -> device.ports().length == 1 && device.mainBus() == demand.bus())
                        .flatMapToDouble(device -> device.firmPrice(at, park.carbonPrice()).stream())
                        .min()
                        .stream()
                        .reduce(0, Math::max);
    }

    @Override
    List<Control> controls(Moment now, State state) {
        List<Job> jobs = jobs(now, state);
        if (demand.uninterrupted()) {
            return List.of(jobs.isEmpty() ? run(0, true) : run(jobs.get(0), now));
        }
        double[] dueKw = new double[controls];
        double[] mostKw = new double[controls];
        for (Job job : jobs) {
            mostKw[job.session().control()] += mostKw(job, now);
            dueKw[job.session().control()] += Math.min(mostKw(job, now), dueKwh(job, now) / now.hours());
        }
        demand.expected().ifPresent(later -> mostKw[controls - 1] = demand.mostKw(now));
        Control idle = Control.of(Limit.NONE, Limit.NONE, due(0, 0), deferrable(0, 0));
        return IntStream.range(0, controls)
                .mapToObj(c -> mostKw[c] == 0
                        ? idle
                        : Control.of(Limit.NONE, Limit.NONE, due(0, dueKw[c]), deferrable(dueKw[c], mostKw[c])))
                .toList();
    }

    /** A run may wait until its last chance. In a moment that two windows share, only the first has a turn. */
    private Control run(Job job, Moment now) {
        return run(mostKw(job, now), mayWait(job, now));
    }

    /** Whether a run that may not be interrupted can stay off in a moment. */
    public boolean mayWait(Job job, Moment at) {
        return mostKw(job, at) == 0 || (job.givenKwh() == 0 && dueKwh(job, at) == 0);
    }

    private Control run(double kw, boolean mayWait) {
        return new Control(List.of(due(kw, kw), deferrable(kw, kw)), mayWait, 0, Limit.MIN_UP, Limit.NONE);
    }

    /** Where a charger has two cars in one moment, the first is served first. */
    @Override
    State next(Moment now, State state, List<SetPoint> reached) {
        double[] kw = reached.stream().mapToDouble(SetPoint::kw).toArray();
        List<State.Progress> present = new ArrayList<>();
        double earlyKwh = 0;
        double lateKwh = 0;
        double endedKwh = 0;
        for (Job before : jobs(now, state)) {
            Session session = before.session();
            double ownKw = Math.min(kw[session.control()], mostKw(before, now));
            kw[session.control()] -= ownKw;
            Job job = before.given(ownKw * now.hours() > DONE_KWH ? ownKw * now.hours() : 0);
            double missedKwh = neededKwh(job) > 1e-5 ? neededKwh(job) : 0;
            if (session.departure() > now.epochSecond() + now.seconds()) {
                present.add(new State.Progress(
                        session.control(), session.arrival(), session.due(), job.askedKwh(), job.givenKwh()));
            } else {
                endedKwh += job.givenKwh() + missedKwh;
                earlyKwh += session.departure() < session.due() ? missedKwh : 0;
                lateKwh += session.departure() < session.due() ? 0 : missedKwh;
            }
        }
        State.Sessions was = (State.Sessions) state;
        double kept = StrictMath.exp(-now.hours() / MEMORY_HOURS);
        return new State.Sessions(
                List.copyOf(present),
                earlyKwh,
                lateKwh,
                kept * was.recentKwh() + endedKwh,
                kept * was.recentEarlyKwh() + earlyKwh);
    }

    @Override
    public Bill bill(Moment now, State before, Flow flow) {
        double kwh = ((State.Sessions) flow.state()).earlyKwh();
        return kwh == 0 ? Bill.ZERO : Bill.ofOperation(kwh * missedPrice(now), 0);
    }

    @Override
    public double unservedKw(Moment now, Flow flow) {
        return ((State.Sessions) flow.state()).lateKwh() / now.hours();
    }
}
