package io.parktwin.internal.app.live;

import static java.util.Objects.requireNonNull;

import io.parktwin.internal.actors.TwinClock;
import io.parktwin.internal.app.run.Metrics;
import io.parktwin.internal.app.run.RunFolder;
import io.parktwin.internal.app.run.RunMetadata;
import io.parktwin.internal.connectors.events.AlarmJson;
import io.parktwin.internal.connectors.sqlite.Journal;
import io.parktwin.internal.connectors.sqlite.JournalEntry;
import io.parktwin.internal.connectors.sqlite.JournalReader;
import io.parktwin.internal.connectors.sqlite.RunReader;
import io.parktwin.internal.core.field.Field;
import io.parktwin.internal.core.ledger.SettledStep;
import io.parktwin.internal.core.live.Alarm;
import io.parktwin.internal.core.live.Alarms;
import io.parktwin.internal.core.live.Meters;
import io.parktwin.internal.core.live.Status;
import io.parktwin.internal.core.physics.Physics;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.core.problem.BadInput;
import io.parktwin.internal.core.time.Durations;
import io.parktwin.internal.core.time.Timeline;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;

/** Runs {@code serve}: a twin on its clock, with its journal, its store and its links. Other threads may read what it shows. */
public final class LiveRun implements AutoCloseable {
    private static final long LOOK_NANOS = TimeUnit.MILLISECONDS.toNanos(250);
    /** How long the first decision waits for meters that are polled. */
    private static final Duration FIRST_READINGS = Duration.ofSeconds(3);

    private final LivePark live;
    private final Timeline timeline;
    private final Path folder;
    private final Metrics metrics;
    private final Deque<AutoCloseable> opened = new ArrayDeque<>();
    private final Thread thread = Thread.currentThread();
    private final TwinClock clock;
    private final Meters meters;
    private final Journal journal;
    private final Intake intake;
    private final Links links;
    private final Alarms alarms = new Alarms(this::announce);
    private final DayHistory history;
    private final StepTiming pacing;
    private final AlarmMonitor alarmMonitor;
    private final Twin twin;
    private final LiveStore store;
    private volatile Status status;
    private volatile boolean complete;
    private boolean hasSettled;

    /** Begins the run in a folder, or goes on with it, as far as its first decision. This thread has to call {@link #run}. */
    public LiveRun(LivePark live, Path folder, Metrics metrics, Duration timeout) {
        this.live = live;
        this.timeline = live.park().timeline();
        this.folder = folder;
        this.metrics = metrics;
        this.history = new DayHistory(live.park());
        this.pacing = new StepTiming(metrics);
        this.meters = new Meters(live.points(), timeline, live.options().speed());
        Optional<RunReader> past = RunReader.open(folder.resolve(RunFolder.STORE));
        try (RunReader reader = past.orElse(null)) {
            int committed = reader == null ? 0 : reader.committedSteps();
            int step = stepAfter(committed);
            if (step >= timeline.steps()) {
                throw new BadInput("The run in " + folder
                        + " has played all of its period. Choose another --out, or add --overwrite to begin again.");
            }
            RunMetadata metadata = live.metadata();
            clock = live.open()
                    ? TwinClock.wall()
                    : TwinClock.from(
                            1000 * timeline.epochSecond(step), live.options().speed());
            twin = keep(new Twin(
                    live,
                    step,
                    committed > 0
                            ? requireNonNull(reader).bareStep(committed - 1).states()
                            : Physics.initialStates(live.park()),
                    past,
                    metrics,
                    timeout));
            journal = keep(new Journal(folder.resolve(RunFolder.JOURNAL), live.points(), meters));
            past.ifPresent(own -> recall(own, step));
            rereadJournal(step);
            intake = new Intake(live, journal, clock, () -> LockSupport.unpark(thread), metrics);
            links = keep(new Links(
                    live,
                    intake,
                    journal,
                    clock,
                    reader == null ? metadata.name() : reader.run().get("name")));
            alarmMonitor = new AlarmMonitor(live, alarms, clock.millis());
            awaitPolls();
            status = decide();
            store = keep(new LiveStore(folder, live, metadata, twin, journal));
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    private <T extends AutoCloseable> T keep(T part) {
        opened.push(part);
        return part;
    }

    private int stepAfter(int committed) {
        if (committed == 0 || !Files.exists(folder.resolve(RunFolder.JOURNAL))) {
            return committed;
        }
        try (JournalReader reader = new JournalReader(folder.resolve(RunFolder.JOURNAL))) {
            return reader.after(committed - 1);
        }
    }

    private void recall(RunReader reader, int step) {
        int first = step - timeline.stepsIn(Durations.DAY + 3600);
        try (JournalReader logged = new JournalReader(folder.resolve(RunFolder.JOURNAL))) {
            logged.plansSince(1000 * timeline.epochSecond(first)).forEach(history::recall);
        }
        for (int at = reader.stepFrom(first); at >= 0; at = reader.stepFrom(at + 1)) {
            history.settled(reader.bareStep(at));
        }
    }

    /**
     * On the wall clock, the readings of the step that a crash cut off still count. A clock that plays a period has been
     * set back to that step's start, and would take them for readings of the future.
     */
    private void rereadJournal(int step) {
        meters.begin(step);
        try (JournalReader reader = new JournalReader(folder.resolve(RunFolder.JOURNAL))) {
            long last = reader.lastNumber();
            long after = live.open() ? reader.seenBefore(step) : last;
            reader.feed(meters, live.points(), 0, after, last, step);
            var unused = journal.add(new JournalEntry(
                    JournalEntry.Kind.START,
                    step,
                    clock.millis(),
                    after,
                    live.options().json()));
        }
    }

    private void awaitPolls() {
        List<Field.Input> inputs = live.field().inputs();
        long deadline = System.nanoTime() + FIRST_READINGS.toNanos();
        while (System.nanoTime() - deadline < 0
                && IntStream.range(0, inputs.size())
                        .anyMatch(p -> inputs.get(p).pollSeconds() > 0
                                && !inputs.get(p).point().isCounter()
                                && Double.isNaN(meters.peek(clock.millis()).values()[p])
                                && links.trouble(p).isEmpty())) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(20));
        }
    }

    private long endMillis() {
        return 1000 * timeline.epochSecond(twin.step() + 1);
    }

    /** The clock, but not beyond the step that the twin is in. */
    private long millis() {
        return Math.min(clock.millis(), endMillis());
    }

    private Status decide() {
        Meters.Sight sight = meters.take(millis());
        twin.decide(sight);
        var unused =
                journal.add(new JournalEntry(JournalEntry.Kind.DECIDE, twin.step(), sight.millis(), sight.seen(), ""));
        Status latest = twin.status(sight);
        history.begin(twin.step(), latest.planned()).ifPresent(plan -> journal.log(sight.millis(), "plan", "", plan));
        return latest;
    }

    /** Runs until the process is told to stop. When a period has been played, it goes on showing the end. */
    public void run() {
        clock.start();
        while (!metrics.wantsStop()) {
            long left = complete ? LOOK_NANOS : clock.nanosUntil(endMillis());
            if (left <= 0) {
                nextStep(-left);
                continue;
            }
            show();
            LockSupport.parkNanos(complete ? LOOK_NANOS : Math.min(LOOK_NANOS, clock.nanosUntil(endMillis())));
            journal.check();
            if (!complete && clock.nanosUntil(endMillis()) > 0) {
                Meters.Sight sight = meters.peek(millis());
                status = twin.isOutdated(sight) ? decide() : twin.status(sight);
            }
        }
    }

    /** Set-points for a step that is over do not go out. */
    private void show() {
        if (!complete) {
            links.follow(status);
            alarmMonitor.look(status);
        }
    }

    private void nextStep(long lateNanos) {
        int step = twin.step();
        long due = endMillis();
        // A twin that was down, or held up for more than a minute, leaves out the steps that it did not see.
        boolean away = live.open()
                && lateNanos > TimeUnit.SECONDS.toNanos(Math.max(timeline.stepSeconds(), hasSettled ? 60 : 0));
        int next = away ? timeline.stepAt(clock.millis() / 1000) : step + 1;
        Meters.Sight means = meters.end(step, next);
        hasSettled = true;
        List<State> before = twin.states();
        SettledStep settled = twin.settle(means, next);
        store.add(
                settled,
                journal.add(new JournalEntry(
                        JournalEntry.Kind.SETTLE, step, means.millis(), means.seen(), String.valueOf(next))));
        history.settled(settled);
        metrics.settled(settled);
        alarmMonitor.settled(settled, before, means);
        if (next == timeline.steps()) {
            complete = true;
            links.release();
            metrics.note("The period has been played. The page stays up until you stop this with Ctrl-C.");
            return;
        }
        status = decide();
        boolean overrun = clock.nanosUntil(endMillis()) <= 0;
        if (overrun && !live.open()) {
            show();
        }
        pacing.add(away ? 0 : lateNanos, away ? 0 : -clock.nanosUntil(due), overrun);
    }

    private void announce(Alarm alarm) {
        String json = AlarmJson.announcement(alarm, live.park());
        journal.log(clock.millis(), "alarm", alarm.subject(), json);
        links.announce(alarm);
        if (alarm.active() && !alarm.acknowledged()) {
            metrics.warning(alarm.message());
        }
    }

    public LivePark live() {
        return live;
    }

    public Path folder() {
        return folder;
    }

    public Status status() {
        return status;
    }

    public boolean isComplete() {
        return complete;
    }

    public Intake intake() {
        return intake;
    }

    public Links links() {
        return links;
    }

    public Alarms alarms() {
        return alarms;
    }

    public DayHistory history() {
        return history;
    }

    public StepTiming pacing() {
        return pacing;
    }

    public List<Meters.Health> health() {
        return meters.health();
    }

    /** Each part is closed, the last opened first, even if another fails. */
    @Override
    public void close() {
        if (!opened.isEmpty()) {
            try (LiveRun rest = this) {
                opened.pop().close();
            } catch (RuntimeException e) {
                throw e;
            } catch (Exception e) {
                throw new IllegalStateException(e);
            }
        }
    }
}
