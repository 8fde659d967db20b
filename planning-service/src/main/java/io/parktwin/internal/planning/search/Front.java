package io.parktwin.internal.planning.search;

import io.parktwin.internal.planning.sizing.Score;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The Pareto front of designs in capital cost, operating cost and renewable share. */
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

    /** The front of {@code items} by rising capital cost. The most crowded are dropped until {@code most} remain. */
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
            double[] crowdingDistance = room(front.stream().map(score).toList());
            front.remove(IntStream.range(0, crowdingDistance.length)
                    .boxed()
                    .min(Comparator.comparingDouble(i -> crowdingDistance[i]))
                    .orElseThrow()
                    .intValue());
        }
        front.sort(Comparator.comparingDouble(item -> score.apply(item).capital()));
        return front;
    }

    /** The crowding distance of each score. It is infinite for the extremes of each aim and for the lowest total. */
    static double[] room(List<Score> scores) {
        double[] crowdingDistance = new double[scores.size()];
        for (ToDoubleFunction<Score> aim : AIMS) {
            double[] values = scores.stream().mapToDouble(aim).toArray();
            int[] order = IntStream.range(0, crowdingDistance.length)
                    .boxed()
                    .sorted(Comparator.comparingDouble(i -> values[i]))
                    .mapToInt(Integer::intValue)
                    .toArray();
            double range = values[order[order.length - 1]] - values[order[0]];
            for (int k = 0; k < order.length && range > 0; k++) {
                crowdingDistance[order[k]] += k == 0 || k == order.length - 1
                        ? Double.POSITIVE_INFINITY
                        : (values[order[k + 1]] - values[order[k - 1]]) / range;
            }
        }
        crowdingDistance[scores.indexOf(Collections.min(scores, Comparator.comparingDouble(Score::total)))] =
                Double.POSITIVE_INFINITY;
        return crowdingDistance;
    }
}
