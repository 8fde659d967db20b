package io.parktwin.internal.live;

import io.parktwin.internal.core.live.Journal;
import io.parktwin.internal.core.live.JournalEntry;
import io.parktwin.internal.core.live.JournalReader;
import io.parktwin.internal.core.live.StoredSteps;
import io.parktwin.internal.core.live.Strike;
import io.parktwin.internal.core.time.Timeline;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.ObjIntConsumer;

/** The strikes of a live run: those that wait for the twin's thread, and those that have to be carried out again when the step ends. */
public final class Strikes {
    /** What a strike has changed in the stored steps. */
    public record Outcome(int steps, double costChange) {}

    private record Request(Strike strike, CompletableFuture<Outcome> done) {}

    private final LivePark live;
    private final RunStorage storage;
    private final Journal journal;
    private final Runnable wakeUp;
    private final Queue<Request> waiting = new ConcurrentLinkedQueue<>();

    /** Those whose readings reach into the step that was running. */
    private final Set<Strike> unfinished = new LinkedHashSet<>();

    Strikes(LivePark live, RunStorage storage, Journal journal, Runnable wakeUp) {
        this.live = live;
        this.storage = storage;
        this.journal = journal;
        this.wakeUp = wakeUp;
    }

    /** Completes once the strike and the restated steps are on disk. Any thread may call it. */
    public CompletableFuture<Outcome> add(Strike strike) {
        Request request = new Request(strike, new CompletableFuture<>());
        waiting.add(request);
        wakeUp.run();
        return request.done();
    }

    /** A process that ended may not have finished those of its last step. */
    void resume(JournalReader earlier, int committed) {
        earlier.restatements().stream()
                .filter(entry -> entry.step() >= committed - 1)
                .forEach(entry -> unfinished.add(entry.strike()));
        stepEnded();
    }

    void stepEnded() {
        unfinished.forEach(strike -> waiting.add(new Request(strike, new CompletableFuture<>())));
        unfinished.clear();
    }

    /** Carries out those that wait, and calls {@code restated} with the store and the first step of each. It tells whether there were any. */
    boolean carryOut(int step, ProcessImage image, RunStorage.StepStore store, ObjIntConsumer<StoredSteps> restated) {
        boolean any = !waiting.isEmpty();
        Timeline timeline = live.park().timeline();
        for (Request request = waiting.poll(); request != null; request = waiting.poll()) {
            Strike strike = request.strike();
            int first = Math.max(0, Math.min(step, timeline.stepAt(Math.floorDiv(strike.fromMillis(), 1000))));
            store.flush();
            if (!journal.add(new JournalEntry.Restate(step, image.millis(), image.seen(), strike, first))
                    .join()) {
                journal.check();
            }
            StoredSteps stored = storage.steps().orElseThrow();
            List<Outcome> outcome = new ArrayList<>();
            try (JournalReader reader = storage.readJournal().orElseThrow()) {
                Restatement restatement = new Restatement(
                        live,
                        stored,
                        reader,
                        reader.restatements().stream()
                                .map(JournalEntry.Restate::strike)
                                .distinct()
                                .toList());
                store.replace(replace -> outcome.add(restatement.run(strike, first, replace)));
                if (restatement.end(strike) > 1000 * timeline.epochSecond(step)) {
                    unfinished.add(strike);
                }
            }
            restated.accept(stored, first);
            request.done().complete(outcome.get(0));
        }
        return any;
    }
}
