package io.parktwin.internal.core.park;

import io.parktwin.internal.core.series.Value;
import java.util.Arrays;
import java.util.List;

/**
 * What a dispatcher knows of a fleet, besides the cars that are there.
 *
 * @param arrivingKw for each of {@link #STAY_HOURS}, the kWh that arriving cars ask for in an hour
 * @param from the epoch second from which on arrivals are not known
 * @param stillThere for each twentieth of the stay that its driver stated, the share of cars that were there at its start
 */
public record ExpectedSessions(List<Value> arrivingKw, long from, List<Double> stillThere) {
    /** A car's energy is counted under the two of these that its stated stay lies between. */
    public static final List<Double> STAY_HOURS = List.of(2.0, 6.0, 12.0);

    private static final int PARTS = 20;

    /** Learns how early cars leave from some that have left. */
    static ExpectedSessions from(List<Value> arrivingKw, long from, List<Session> ended) {
        int[] left = new int[PARTS + 1];
        ended.stream()
                .filter(one -> one.departure() < one.due())
                .forEach(one ->
                        left[1 + (int) (PARTS * (one.departure() - one.arrival()) / (one.due() - one.arrival()))]++);
        Arrays.parallelPrefix(left, Integer::sum);
        return new ExpectedSessions(
                arrivingKw,
                from,
                Arrays.stream(left)
                        .mapToObj(gone -> 1 - gone / (ended.size() + 1.0))
                        .toList());
    }

    /** How much of a session counts under one of {@link #STAY_HOURS}. */
    public static double weight(Session session, int stay) {
        double hours = (double) (session.due() - session.arrival()) / 3600;
        int neighbour = stay + (hours < STAY_HOURS.get(stay) ? -1 : 1);
        return neighbour < 0 || neighbour == STAY_HOURS.size()
                ? 1
                : Math.max(0, (hours - STAY_HOURS.get(neighbour)) / (STAY_HOURS.get(stay) - STAY_HOURS.get(neighbour)));
    }

    /** The chance that a car leaves within the first half of its stated stay. */
    public double chanceOfHalfStay() {
        return 1 - stillThere.get(PARTS / 2);
    }

    /** The chance that a car is still there at an epoch second. */
    public double chanceOfStaying(Session session, long second) {
        double place = PARTS
                * Math.max(
                        0,
                        Math.min(
                                1,
                                (double) (second - session.arrival())
                                        / (double) Math.max(1, session.due() - session.arrival())));
        int part = Math.min(PARTS - 1, (int) place);
        return stillThere.get(part) + (place - part) * (stillThere.get(part + 1) - stillThere.get(part));
    }
}
