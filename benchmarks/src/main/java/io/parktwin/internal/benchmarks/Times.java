package io.parktwin.internal.benchmarks;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Samples of a time, in milliseconds. */
final class Times {
    private final List<Double> samples = new ArrayList<>();

    void add(double millis) {
        samples.add(millis);
    }

    void time(Runnable work) {
        long start = System.nanoTime();
        work.run();
        add((System.nanoTime() - start) / 1e6);
    }

    /** The second half of the samples, taken after the JIT compiler has warmed up. */
    Times warm() {
        Times later = new Times();
        later.samples.addAll(samples.subList(samples.size() / 2, samples.size()));
        return later;
    }

    double mean() {
        return samples.stream().mapToDouble(Double::doubleValue).average().orElseThrow();
    }

    double median() {
        return samples.stream().sorted().toList().get(samples.size() / 2);
    }

    /** The time that a share of the samples does not exceed. */
    double quantile(double share) {
        return samples.stream().sorted().toList().get((int) Math.ceil(share * samples.size()) - 1);
    }

    double most() {
        return Collections.max(samples);
    }
}
