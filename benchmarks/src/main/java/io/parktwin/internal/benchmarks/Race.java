package io.parktwin.internal.benchmarks;

import static java.util.Objects.requireNonNull;

import io.parktwin.internal.dispatch.solver.LpFirst;
import io.parktwin.internal.dispatch.solver.Model;
import io.parktwin.internal.dispatch.solver.PlainMilp;
import io.parktwin.internal.dispatch.solver.SearchLimits;
import io.parktwin.internal.dispatch.solver.Solution;
import io.parktwin.internal.dispatch.solver.Solver;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Solves with Parktwin's solver, and keeps the latest model so that each backend can be timed on it from scratch. */
final class Race implements Solver {
    private static final long LIMIT_MILLIS = 60_000;
    private static final int RACES_BEFORE_DROPPING = 3;

    private record Solved(Model model, Solution solution, double gap) {}

    private final Solver real = LpFirst.forRepeats();
    private final Map<String, Times> backends = new LinkedHashMap<>();
    private @Nullable Solved latest;
    private int races;
    /** By backend, the races in which it ran out of time, so that its objective could not be compared. */
    private final Map<String, Integer> unfinished = new HashMap<>();

    Race() {
        PlainMilp.BACKENDS.forEach(backend -> backends.put(backend, new Times()));
    }

    @Override
    public @Nullable Solution solve(Model model, SearchLimits limits) {
        Solution solution = real.solve(model, limits);
        latest = solution == null ? latest : new Solved(model, solution, Math.max(limits.gap(), solution.gap()));
        return solution;
    }

    /**
     * Times each backend on the latest model, at the requested gap or the wider one that Parktwin reached. After three
     * races, a backend that takes more than twice as long as the fastest is dropped.
     */
    void run() {
        Solved solved = requireNonNull(latest);
        long limit = LIMIT_MILLIS;
        for (Map.Entry<String, Times> backend : backends.entrySet()) {
            long start = System.nanoTime();
            double plain = PlainMilp.solve(backend.getKey(), solved.model(), solved.gap(), limit);
            double millis = (System.nanoTime() - start) / 1e6;
            backend.getValue().add(millis);
            limit = Math.min(limit, 1000 + (long) (5 * millis));
            double ours = solved.solution().objective();
            if (Double.isNaN(plain)) {
                unfinished.merge(backend.getKey(), 1, Integer::sum);
            } else if (Math.abs(plain - ours) > 1e-6 + 1.01 * solved.gap() * Math.abs(ours)) {
                throw new IllegalStateException(backend.getKey() + " finds " + plain + ", and Parktwin " + ours);
            }
        }
        double best = millis();
        races++;
        backends.values().removeIf(times -> races >= RACES_BEFORE_DROPPING && times.mean() > 2 * best);
    }

    /** The fastest backend's name, and how often it did not finish. */
    String label() {
        int open = unfinished.getOrDefault(fastest(), 0);
        return fastest() + (open == 0 ? "" : " (out of time, and so unchecked, in " + open + " of " + races + ")");
    }

    private String fastest() {
        return Collections.min(
                backends.keySet(),
                Comparator.comparingDouble(
                        name -> requireNonNull(backends.get(name)).mean()));
    }

    double millis() {
        return requireNonNull(backends.get(fastest())).mean();
    }

    @Override
    public void close() {
        real.close();
    }
}
