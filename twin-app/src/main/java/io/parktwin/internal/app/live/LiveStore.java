package io.parktwin.internal.app.live;

import io.parktwin.internal.app.run.BackgroundWriter;
import io.parktwin.internal.app.run.RunFolder;
import io.parktwin.internal.app.run.RunMetadata;
import io.parktwin.internal.connectors.sqlite.Journal;
import io.parktwin.internal.connectors.sqlite.RunStore;
import io.parktwin.internal.core.ledger.SettledStep;
import io.parktwin.internal.core.time.Timeline;
import java.nio.file.Path;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;

/** Writes a live run's steps, off the twin's own thread, and removes those that are older than the retention. */
final class LiveStore implements AutoCloseable {

    private final RunStore store;
    private final BackgroundWriter writer;
    private final Queue<CompletableFuture<Boolean>> looks = new ConcurrentLinkedQueue<>();
    private int nextCleaning;

    LiveStore(Path folder, LivePark live, RunMetadata metadata, Twin twin, Journal journal) {
        Timeline timeline = live.park().timeline();
        this.store = new RunStore(folder.resolve(RunFolder.STORE), twin.study(), twin.states(), metadata.rows());
        live.rows().forEach(store::put);
        this.writer = new BackgroundWriter(
                step -> {
                    // A step that the journal could not repeat is not committed.
                    if (!looks.remove().join()) {
                        journal.check();
                    }
                    store.settled(step);
                    if (step.step() >= nextCleaning) {
                        int oldest = step.step() - timeline.stepsIn(live.field().retentionSeconds());
                        store.forgetBefore(oldest);
                        journal.forgetBefore(oldest, 1000 * timeline.epochSecond(oldest));
                        nextCleaning = step.step() + Math.max(24, timeline.stepsIn(3600));
                    }
                },
                store::flush);
    }

    /** Takes a step, and the writing of the look on which it was settled. */
    void add(SettledStep step, CompletableFuture<Boolean> look) {
        looks.add(look);
        writer.settled(step);
    }

    @Override
    public void close() {
        try (store) {
            writer.close();
        }
    }
}
