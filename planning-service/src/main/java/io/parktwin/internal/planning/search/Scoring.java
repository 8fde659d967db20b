package io.parktwin.internal.planning.search;

import io.parktwin.internal.planning.sizing.Score;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Scores designs, in this process or on remote workers. */
public interface Scoring {
    /** Calls {@code done} once for each design, from any thread and in any order, and returns when all are scored. */
    void score(List<double[]> designs, BiConsumer<double[], Score> done);

    /** Scores on local threads. {@code check} runs before each design, and can cancel the work by throwing. */
    static Scoring local(Function<double[], Score> scorer, int threads, Runnable check) {
        return (designs, done) -> {
            AtomicInteger next = new AtomicInteger();
            Runnable work = () -> {
                for (int i = next.getAndIncrement(); i < designs.size(); i = next.getAndIncrement()) {
                    check.run();
                    done.accept(designs.get(i), scorer.apply(designs.get(i)));
                }
            };
            try {
                CompletableFuture.allOf(IntStream.range(0, Math.min(threads, designs.size()))
                                .mapToObj(thread ->
                                        CompletableFuture.runAsync(work, task -> new Thread(task, "scoring").start()))
                                .toArray(CompletableFuture<?>[]::new))
                        .join();
            } catch (CompletionException e) {
                throw e.getCause() instanceof RuntimeException failure ? failure : e;
            }
        };
    }
}
