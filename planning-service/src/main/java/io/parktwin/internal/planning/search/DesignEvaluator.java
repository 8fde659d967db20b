package io.parktwin.internal.planning.search;

import static java.util.Objects.requireNonNull;

import io.parktwin.internal.core.park.Investment;
import io.parktwin.internal.core.park.Planning;
import io.parktwin.internal.planning.sizing.Score;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Scores the designs of a search, each only once, and remembers how the search went. */
public final class DesignEvaluator {
    /** A design with its score. */
    public record Scored(double[] design, Score score) {}

    /** The best fitness after {@code designs} distinct designs had been scored. */
    public record Progress(int designs, double fitness) {}

    private final Planning planning;
    private final Scoring scoring;
    private final Runnable roundDone;
    private final int[] open;
    private final Map<String, Scored> scored = new LinkedHashMap<>();
    private final List<Progress> convergence = new ArrayList<>();
    private @Nullable Scored best;

    public DesignEvaluator(Planning planning, Scoring scoring, Runnable roundDone) {
        this.planning = planning;
        this.scoring = scoring;
        this.roundDone = roundDone;
        this.open = IntStream.range(0, planning.investments().size())
                .filter(i -> planning.investments().get(i).most()
                        > planning.investments().get(i).least())
                .toArray();
    }

    /** The investments whose size the search chooses. A point has a coordinate from 0 to 1 for each. */
    List<Investment> dimensions() {
        return Arrays.stream(open).mapToObj(planning.investments()::get).toList();
    }

    /** Maps a point of the unit cube to sizes. Each possible number of units gets an equal part of the range 0 to 1. */
    private double[] design(double[] point) {
        double[] design = planning.design(Investment::least);
        for (int i = 0; i < open.length; i++) {
            Investment investment = planning.investments().get(open[i]);
            double range = investment.most() - investment.least();
            design[open[i]] = investment.rounded(investment.least()
                    + (investment.kind() == Investment.Kind.UNITS
                            ? Math.floor(point[i] * (range + 1))
                            : point[i] * range));
        }
        return design;
    }

    List<Scored> scorePoints(double[][] points) {
        return score(Arrays.stream(points).map(this::design).toList());
    }

    double[] fitness(double[][] points) {
        return scorePoints(points).stream().mapToDouble(this::fitness).toArray();
    }

    double fitness(Scored candidate) {
        return candidate.score().fitness(planning.targets());
    }

    /** Scores one round of designs. */
    public List<Scored> score(List<double[]> designs) {
        Map<String, double[]> fresh = new LinkedHashMap<>();
        designs.stream()
                .filter(design -> !scored.containsKey(Arrays.toString(design)))
                .forEach(design -> fresh.put(Arrays.toString(design), design));
        Map<String, Score> done = new ConcurrentHashMap<>();
        scoring.score(List.copyOf(fresh.values()), (design, score) -> done.put(Arrays.toString(design), score));
        fresh.forEach((key, design) -> {
            Scored candidate = new Scored(design, requireNonNull(done.get(key)));
            scored.put(key, candidate);
            best = best == null || fitness(candidate) < fitness(best) ? candidate : best;
        });
        convergence.add(new Progress(scored.size(), fitness(best())));
        roundDone.run();
        return designs.stream()
                .map(design -> requireNonNull(scored.get(Arrays.toString(design))))
                .toList();
    }

    public Scored best() {
        return requireNonNull(best);
    }

    /** In the order in which the search first asked for them. */
    public List<Scored> all() {
        return List.copyOf(scored.values());
    }

    public List<Progress> convergence() {
        return convergence;
    }
}
