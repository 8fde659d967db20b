package io.parktwin.internal.live;

import io.parktwin.internal.actors.Actors;
import io.parktwin.internal.actors.Deployment;
import io.parktwin.internal.core.control.WindowAnswer;
import io.parktwin.internal.core.control.WindowRequest;
import io.parktwin.internal.core.control.WindowSolver;
import io.parktwin.internal.core.ledger.SettledStep;
import io.parktwin.internal.core.live.JournalEntry;
import io.parktwin.internal.core.live.JournalReader;
import io.parktwin.internal.core.live.StoredSteps;
import io.parktwin.internal.core.physics.Physics;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.core.step.Monitor;
import io.parktwin.internal.dispatch.optimal.Controllers;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;

/** Takes a twin through what one process did, as the journal has it. Nothing is connected to. */
public final class SessionReplay {
    /** Hears of each replayed step, with the states in which it began. One that was restated later comes as it is stored. */
    public interface Listener {
        void settled(SettledStep step, List<State> before);
    }

    /** Gives the answers that the journal has kept, in place of solving. */
    private static final class KeptAnswers implements WindowSolver {
        final Deque<WindowAnswer> answers = new ArrayDeque<>();

        @Override
        public WindowAnswer solve(WindowRequest request) {
            return lateAnswer();
        }

        @Override
        public WindowAnswer lateAnswer() {
            return answers.isEmpty() ? WindowAnswer.failed("the live run did not solve here") : answers.remove();
        }

        @Override
        public void close() {}
    }

    private final LivePark live;
    private final JournalReader journal;
    private final StoredSteps stored;
    private final Monitor monitor;
    private final List<JournalEntry.Restate> restatements;

    /** The park has to be loaded with the options of the process that is to be replayed. */
    public SessionReplay(LivePark live, JournalReader journal, StoredSteps stored, Monitor monitor) {
        this.live = live;
        this.journal = journal;
        this.stored = stored;
        this.monitor = monitor;
        this.restatements = journal.restatements();
    }

    /**
     * Replays from a start, which has a place in the journal, up to step {@code end}. What the process did after the last step
     * that it committed is left out, because the next process did it again.
     */
    public void run(long place, JournalEntry.Start start, int end, Deployment deployment, Listener listener) {
        Meters meters =
                new Meters(live.points(), live.park().timeline(), live.options().speed());
        meters.begin(start.step());
        if (!live.options().isFirstRelease()) {
            meters.startedAt(start.millis());
        }
        int before = stored.stepBefore(start.step());
        List<State> states = before < 0
                ? Physics.initialStates(live.park())
                : stored.bareStep(before).states();
        KeptAnswers kept = new KeptAnswers();
        WindowSolver solver = live.options().isFirstRelease() ? Controllers.firstReleaseSolver(live.park()) : kept;
        try (Actors actors = new Actors(live.study(), monitor);
                Twin twin = new Twin(
                        live, start.step(), states, Optional.of(stored), actors.deploy(deployment), solver, monitor)) {
            long forecasts = 0;
            long readings = start.seen();
            for (SortedMap<Long, JournalEntry> entries = journal.entriesAfter(place, live.study());
                    !entries.isEmpty();
                    entries = journal.entriesAfter(entries.lastKey(), live.study())) {
                for (JournalEntry entry : entries.values()) {
                    if (twin.step() >= end || entry instanceof JournalEntry.Start) {
                        return;
                    }
                    monitor.check();
                    journal.feed(meters, live.points(), forecasts, readings, entry.seen(), start.step());
                    forecasts = entry.seen();
                    readings = entry.seen();
                    kept.answers.clear();
                    kept.answers.addAll(entry.answers());
                    repeat(entry, twin, meters, listener);
                    twin.takeAnswers();
                }
            }
        }
    }

    private void repeat(JournalEntry entry, Twin twin, Meters meters, Listener listener) {
        if (entry instanceof JournalEntry.Settle settle) {
            List<State> before = twin.states();
            SettledStep step = twin.settle(meters.end(settle.step(), settle.next()), settle.next());
            boolean restated =
                    restatements.stream().anyMatch(one -> one.first() <= step.step() && step.step() < one.step());
            listener.settled(restated ? stored.bareStep(step.step()) : step, before);
        } else if (entry instanceof JournalEntry.Restate restate) {
            twin.restated(stored, restate.first());
        } else if (entry instanceof JournalEntry.Manual manual) {
            twin.follow(manual.overrides());
        } else if (entry instanceof JournalEntry.Adopt) {
            twin.adopt(meters.take(entry.millis()));
        } else {
            twin.decide(meters.take(entry.millis()));
        }
    }
}
