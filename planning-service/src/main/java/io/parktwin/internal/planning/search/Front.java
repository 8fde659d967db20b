package io.parktwin.internal.planning.search;

import io.parktwin.internal.planning.sizing.Score;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The designs that no other beats at once in capital cost, cost of operation and renewable share. */
public final class Front {
    private static final List<ToDoubleFunction<Score>> AIMS = List.of(
            Score::capital,
            Score::operation,
            score -> Double.isNaN(score.renewableShare()) ? 0 : -score.renewableShare());

    private Front() {}

    public static boolean dominates(Score one, Score other) {
        boolean better = false;
        for (ToDoubleFunction<Score> aim : AIMS) {
            if (aim.applyAsDouble(one) > aim.applyAsDouble(other)) {
                return false;
            }
            better |= aim.applyAsDouble(one) < aim.applyAsDouble(other);
        }
        return better;
    }

    /** The front of some items, thinned where it is most crowded down to a size, by rising capital cost. */
    public static <T> List<T> of(List<T> items, Function<T, Score> score, int most) {
        List<T> front = new ArrayList<>();
        for (T item : items) {
            if (front.stream()
                    .noneMatch(other -> dominates(score.apply(other), score.apply(item))
                            || score.apply(other).equals(score.apply(item)))) {
                front.removeIf(other -> dominates(score.apply(item), score.apply(other)));
                front.add(item);
            }
        }
        while (front.size() > most) {
            double[] room = room(front.stream().map(score).toList());
            front.remove(IntStream.range(0, room.length)
                    .boxed()
                    .min(Comparator.comparingDouble(i -> room[i]))
                    .orElseThrow()
                    .intValue());
        }
        front.sort(Comparator.comparingDouble(item -> score.apply(item).capital()));
        return front;
    }

    /** How far each is from its neighbours. The ends of each aim, and the lowest total, have all the room. */
    static double[] room(List<Score> scores) {
        double[] room = new double[scores.size()];
        for (ToDoubleFunction<Score> aim : AIMS) {
            double[] values = scores.stream().mapToDouble(aim).toArray();
            int[] order = IntStream.range(0, room.length)
                    .boxed()
                    .sorted(Comparator.comparingDouble(i -> values[i]))
                    .mapToInt(Integer::intValue)
                    .toArray();
            double range = values[order[order.length - 1]] - values[order[0]];
            for (int k = 0; k < order.length && range > 0; k++) {
                room[order[k]] += k == 0 || k == order.length - 1
                        ? Double.POSITIVE_INFINITY
                        : (values[order[k + 1]] - values[order[k - 1]]) / range;
            }
        }
        room[scores.indexOf(Collections.min(scores, Comparator.comparingDouble(Score::total)))] =
                Double.POSITIVE_INFINITY;
        return room;
    }
}
