package io.parktwin.internal.app.serve;

import io.parktwin.internal.app.run.BackgroundWriter;
import io.parktwin.internal.app.run.RunFolder;
import io.parktwin.internal.app.run.RunMetadata;
import io.parktwin.internal.connectors.sqlite.RunStore;
import io.parktwin.internal.connectors.sqlite.StoredRun;
import io.parktwin.internal.core.ledger.SettledStep;
import io.parktwin.internal.core.ledger.StepListener;
import io.parktwin.internal.core.live.Journal;
import io.parktwin.internal.core.park.Study;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.core.time.Timeline;
import io.parktwin.internal.live.LivePark;
import io.parktwin.internal.live.RunStorage;
import java.nio.file.Path;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;

/** Writes a live run's steps, off the twin's own thread, and removes those that are older than the retention. */
final class LiveStore implements RunStorage.StepStore {

    private final RunStore store;
    private final StepListener commit;
    private BackgroundWriter writer;
    private final Queue<CompletableFuture<Boolean>> entries = new ConcurrentLinkedQueue<>();
    private int nextCleaning;

    LiveStore(Path folder, ServedPark served, RunMetadata metadata, Study study, List<State> initial, Journal journal) {
        LivePark live = served.live();
        Timeline timeline = live.park().timeline();
        this.store = new RunStore(folder.resolve(RunFolder.STORE), study, initial, metadata.rows());
        served.rows().forEach(store::put);
        StoredRun.rowsOf(served.loaded().tariffFiles()).forEach(store::put);
        this.commit = step -> {
            // A step that the journal could not repeat is not committed.
            if (!entries.remove().join()) {
                journal.check();
            }
            store.settled(step);
            if (step.step() >= nextCleaning) {
                int oldest =
                        step.step() - timeline.stepsIn(live.field().timing().retentionSeconds());
                store.forgetBefore(oldest);
                EarlierParks.forgetBefore(folder, oldest);
                journal.forgetBefore(oldest, 1000 * timeline.epochSecond(oldest));
                nextCleaning = step.step() + Math.max(24, timeline.stepsIn(3600));
            }
        };
        this.writer = new BackgroundWriter(commit, store::flush);
    }

    @Override
    public void add(SettledStep step, CompletableFuture<Boolean> journalled) {
        entries.add(journalled);
        writer.settled(step);
    }

    @Override
    public void flush() {
        replace(replace -> {});
    }

    @Override
    public void replace(Consumer<Consumer<SettledStep>> work) {
        writer.close();
        work.accept(store::replace);
        store.flush();
        writer = new BackgroundWriter(commit, store::flush);
    }

    @Override
    public void close() {
        try (store) {
            writer.close();
        }
    }
}
