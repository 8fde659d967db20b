package io.parktwin.internal.live;

import io.parktwin.internal.core.ledger.SettledStep;
import io.parktwin.internal.core.live.Journal;
import io.parktwin.internal.core.live.JournalReader;
import io.parktwin.internal.core.live.StoredSteps;
import io.parktwin.internal.core.park.Study;
import io.parktwin.internal.core.physics.State;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;

/** Where a live run is kept. */
public interface RunStorage {
    /** Takes the settled steps of a live run, and commits each once the journal could repeat it. */
    interface StepStore extends AutoCloseable {
        /** {@code journalled} completes once the entry by which the step was settled is on disk. */
        void add(SettledStep step, CompletableFuture<Boolean> journalled);

        /** Waits until every step that was added is committed. */
        void flush();

        /** Has some work hand over steps to put in the place of the stored ones, and commits them all or none. */
        void replace(Consumer<Consumer<SettledStep>> work);

        @Override
        void close();
    }

    /** Its folder, as messages name it. */
    String place();

    /** What has been committed; empty for a new run. It can be read until the next call. */
    Optional<StoredSteps> steps();

    /** Empty if no process has begun a journal yet. */
    Optional<JournalReader> readJournal();

    Journal openJournal(Journal.Inputs inputs);

    /** Opens the store. A new one is set up for a study, with the past of its series, and the states in which the run begins. */
    StepStore openStore(Study study, List<State> initial, Journal journal);
}
