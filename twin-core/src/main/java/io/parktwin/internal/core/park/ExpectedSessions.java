package io.parktwin.internal.core.park;

import io.parktwin.internal.core.series.Value;
import java.util.List;

/**
 * What a dispatcher knows of a fleet, besides the cars that are there.
 *
 * @param arrivingKw for each of {@link #STAY_HOURS}, the kWh that arriving cars ask for in an hour
 * @param from the epoch second from which on arrivals are not known
 * @param chargingHours how long a car takes at full power, as a mean weighted by energy
 */
public record ExpectedSessions(List<Value> arrivingKw, long from, double chargingHours, EarlyLeaving leaving) {
    /** A car's energy is counted under the two of these that its stated stay lies between. */
    public static final List<Double> STAY_HOURS = List.of(2.0, 6.0, 12.0);

    /** Learns from some sessions that have ended. */
    static ExpectedSessions learned(List<Value> arrivingKw, long from, List<Session> ended, double unitKw) {
        double kwh = ended.stream().mapToDouble(one -> one.neededKwh(unitKw)).sum();
        double hours = kwh > 0
                ? ended.stream()
                                .mapToDouble(one -> one.neededKwh(unitKw) * one.neededKwh(unitKw) / unitKw)
                                .sum()
                        / kwh
                : STAY_HOURS.get(0);
        return new ExpectedSessions(arrivingKw, from, hours, EarlyLeaving.of(ended, unitKw));
    }

    /** How much of a session counts under one of {@link #STAY_HOURS}. */
    public static double weight(Session session, int stay) {
        double hours = (double) (session.due() - session.arrival()) / 3600;
        int neighbour = stay + (hours < STAY_HOURS.get(stay) ? -1 : 1);
        return neighbour < 0 || neighbour == STAY_HOURS.size()
                ? 1
                : Math.max(0, (hours - STAY_HOURS.get(neighbour)) / (STAY_HOURS.get(stay) - STAY_HOURS.get(neighbour)));
    }
}
