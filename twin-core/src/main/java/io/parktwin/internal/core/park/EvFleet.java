package io.parktwin.internal.core.park;

import io.parktwin.internal.core.series.Moment;
import io.parktwin.internal.core.series.Value;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;

/**
 * Cars at chargers. It has a control for each charger, and a last one with which a schedule plans for the cars that have not come yet.
 *
 * @param unitKw of one charger
 * @param maxKw of all together
 * @param arrivingKw see {@link ExpectedSessions}
 * @param expected present in the version that a dispatcher sees
 */
public record EvFleet(
        String name,
        int bus,
        int chargers,
        double unitKw,
        Value maxKw,
        Value usable,
        double missedPrice,
        SessionLog log,
        List<Value> arrivingKw,
        Optional<ExpectedSessions> expected)
        implements FlexibleDevice, Deferrable {
    private static final int SESSIONS_LEARNED_FROM = 1000;

    /** It keeps only the last car that each charger has in that step, and not when that leaves. */
    @Override
    public Device asKnownIn(long from, long to) {
        if (expected.isPresent()) {
            return this;
        }
        Map<Integer, Session> last = new HashMap<>();
        log.between(from, to)
                .forEach(one -> last.put(
                        one.control(),
                        new Session(
                                one.control(), one.arrival(), Session.NEVER, one.due(), one.askedKwh(from, unitKw))));
        return knowing(
                new SessionLog(last.values().stream()
                        .sorted(Comparator.comparingLong(Session::arrival).thenComparingInt(Session::control))
                        .toList()),
                from,
                to);
    }

    /** All its cars are then only expected, since a past day may stand for a coming one. */
    @Override
    public Device inOutline(long second) {
        return knowing(SessionLog.EMPTY, second, second);
    }

    /** The fleet with only some sessions. It learns from those that had ended by one epoch second, and expects arrivals from another. */
    private EvFleet knowing(SessionLog known, long endedBy, long expectedFrom) {
        return new EvFleet(
                name,
                bus,
                chargers,
                unitKw,
                maxKw,
                usable,
                missedPrice,
                known,
                arrivingKw,
                Optional.of(ExpectedSessions.learned(
                        arrivingKw, expectedFrom, log.endedBy(endedBy, SESSIONS_LEARNED_FROM), unitKw)));
    }

    @Override
    public List<Session> sessions(long from, long to) {
        return log.between(from, to);
    }

    @Override
    public double mostKw(Moment at) {
        return Math.min(maxKw.at(at), chargers * unitKw * usable.at(at));
    }

    @Override
    public int controls() {
        return chargers + 1;
    }

    @Override
    public double ratedKw() {
        return Math.min(chargers * unitKw, maxKw.isConstant() ? maxKw.constant() : Double.POSITIVE_INFINITY);
    }

    @Override
    public DoubleStream prices(Moment at, double carbonPrice) {
        return DoubleStream.of(missedPrice).filter(Double::isFinite);
    }
}
