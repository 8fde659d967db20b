package io.parktwin.internal.core.park;

import io.parktwin.internal.core.time.Durations;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * How early cars leave, learned from some that have left. Each car counts by its energy.
 *
 * <p>It is learned by the time of day at which they came, since staff who come for the day keep to their word better than visitors do. And drivers seldom leave before their car could be full. So a stated stay has two phases: the time that the car takes at full power, and the slack after that.
 *
 * @param byPhase through the first phase and then the second
 * @param byStay through the whole stay, for cars whose energy is not yet known
 */
public record EarlyLeaving(double unitKw, Curves byPhase, Curves byStay) {
    private static final int PARTS = 20;
    private static final int TIMES_OF_DAY = 12;

    /** The cars of all times of day count as this many at each, so that a time with few cars follows the rest. */
    private static final int POOLED_CARS = 20;

    /** For even times of day, the share that has left at even steps from arrival to the stated departure. */
    record Curves(List<List<Double>> gone) {
        static Curves of(List<Session> ended, ToDoubleFunction<Session> leftAt) {
            double[][] kwh = new double[TIMES_OF_DAY][PARTS + 2];
            double[] pooled = new double[PARTS + 2];
            for (Session one : ended) {
                int part = one.departure() < one.due()
                        ? Math.min(PARTS, 1 + (int) (PARTS * leftAt.applyAsDouble(one)))
                        : PARTS + 1;
                double time = timeOfDay(one.arrival());
                kwh[(int) time][part] += one.kwh() * (1 - time % 1);
                kwh[((int) time + 1) % TIMES_OF_DAY][part] += one.kwh() * (time % 1);
                pooled[part] += one.kwh() * POOLED_CARS / ended.size();
            }
            // One more car that stayed, so that no car is ever taken to be gone for certain.
            pooled[PARTS + 1] += Math.max(
                    1, ended.stream().mapToDouble(Session::kwh).average().orElse(0));
            return new Curves(Arrays.stream(kwh)
                    .map(own -> {
                        Arrays.setAll(own, part -> own[part] + pooled[part] + (part > 0 ? own[part - 1] : 0));
                        return Arrays.stream(own, 0, PARTS + 1)
                                .mapToObj(left -> left / own[PARTS + 1])
                                .toList();
                    })
                    .toList());
        }

        private static double timeOfDay(long second) {
            return (double) Math.floorMod(second, Durations.DAY) * TIMES_OF_DAY / Durations.DAY;
        }

        double at(long arrival, double place) {
            double time = timeOfDay(arrival);
            return (1 - time % 1) * along(gone.get((int) time), place)
                    + (time % 1) * along(gone.get(((int) time + 1) % TIMES_OF_DAY), place);
        }

        private static double along(List<Double> curve, double place) {
            int part = Math.min(PARTS - 1, (int) (PARTS * place));
            return curve.get(part) + (PARTS * place - part) * (curve.get(part + 1) - curve.get(part));
        }
    }

    static EarlyLeaving of(List<Session> ended, double unitKw) {
        return new EarlyLeaving(
                unitKw,
                Curves.of(ended, one -> phase(one, one.departure(), unitKw) / 2),
                Curves.of(
                        ended,
                        one -> (double) (one.departure() - one.arrival()) / (double) (one.due() - one.arrival())));
    }

    /** From 0 at arrival, through 1 when the car could be full, to 2 when it is due. */
    private static double phase(Session session, long second, double unitKw) {
        double stay = (double) Math.max(1, session.due() - session.arrival());
        double charging = Math.max(1, Math.min(stay, 3600 * session.kwh() / unitKw));
        double age = Math.max(0, Math.min(stay, (double) (second - session.arrival())));
        return age <= charging ? age / charging : 1 + (age - charging) / (stay - charging);
    }

    /** The chance that a car is still there at an epoch second. */
    public double chanceOfStaying(Session session, long second) {
        return 1 - byPhase.at(session.arrival(), phase(session, second, unitKw) / 2);
    }

    /** Of the energy that arrives at an epoch second, the share that has left after some share of the stated stay. */
    public double goneAfter(long arrival, double shareOfStay) {
        return byStay.at(arrival, shareOfStay);
    }
}
