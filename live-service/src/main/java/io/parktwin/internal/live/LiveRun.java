package io.parktwin.internal.live;

import io.parktwin.internal.actors.Actors;
import io.parktwin.internal.actors.TwinClock;
import io.parktwin.internal.core.control.Hold;
import io.parktwin.internal.core.control.WindowRequest;
import io.parktwin.internal.core.control.WindowSolver;
import io.parktwin.internal.core.field.Field;
import io.parktwin.internal.core.ledger.SettledStep;
import io.parktwin.internal.core.live.Alarm;
import io.parktwin.internal.core.live.Journal;
import io.parktwin.internal.core.live.JournalEntry;
import io.parktwin.internal.core.live.JournalReader;
import io.parktwin.internal.core.live.ManualOverride;
import io.parktwin.internal.core.live.Status;
import io.parktwin.internal.core.live.StoredSteps;
import io.parktwin.internal.core.physics.Physics;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.core.problem.BadInput;
import io.parktwin.internal.core.step.Monitor;
import io.parktwin.internal.core.step.RemoteWindowSolver;
import io.parktwin.internal.core.step.Transport;
import io.parktwin.internal.core.time.Durations;
import io.parktwin.internal.core.time.Timeline;
import io.parktwin.internal.dispatch.optimal.HoldCost;
import io.parktwin.internal.dispatch.solver.SolverFault;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A twin on its clock, with its journal, its store and its links. Other threads may read what it shows. */
public final class LiveRun implements AutoCloseable {
    private static final long REFRESH_NANOS = TimeUnit.MILLISECONDS.toNanos(250);
    /** How long the first decision waits for meters that are polled, and for feeds. */
    private static final Duration FIRST_READINGS = Duration.ofSeconds(3);

    /** How long the first decision waits for its schedule. */
    private static final Duration FIRST_SCHEDULE = Duration.ofSeconds(10);

    private final LivePark live;
    private final Timeline timeline;

    private final LiveSetup setup;
    private final Monitor monitor;
    private final Resources opened = new Resources();
    private final Thread thread = Thread.currentThread();
    private final TwinClock clock;
    private final Meters meters;
    private final Journal journal;
    private final InputChannel inputs;
    private final Strikes strikes;
    private final OperatorDesk desk;
    private final FeedPoller feeds;
    private final Links links;
    private final Alarms alarms = new Alarms(this::announce);
    private final DayHistory history;
    private final StepTiming timing;
    private final AlarmMonitor alarmMonitor;
    private final Twin twin;
    private final CycleThread cycle;
    private final BackgroundSolver solver;
    private final RunStorage.StepStore store;
    private volatile Status status;
    private volatile boolean complete;
    private volatile boolean handedOver;
    private boolean hasSettled;

    /** Begins a run, or goes on with it, as far as its first decision. This thread then has to call {@link #run}. */
    public LiveRun(LivePark live, LiveSetup setup) {
        this.live = live;
        this.setup = setup;
        this.timeline = live.park().timeline();
        this.monitor = setup.monitor();
        this.history = new DayHistory(live.park());
        this.timing = new StepTiming(monitor);
        this.meters = new Meters(live.points(), timeline, live.options().speed());
        RunStorage storage = setup.storage();
        Optional<StoredSteps> past = storage.steps();
        int committed = past.map(StoredSteps::committedSteps).orElse(0);
        int step = committed == 0 ? 0 : stepAfter(committed);
        if (step >= timeline.steps()) {
            throw new BadInput("The run in " + storage.place()
                    + " has played all of its period. Choose another --out, or add --overwrite to begin again.");
        }
        clock = live.open()
                ? TwinClock.wall(live.options().speed())
                : TwinClock.from(
                        1000 * timeline.epochSecond(step), live.options().speed());
        try {
            journal = opened.keep(storage.openJournal(meters));
            strikes = new Strikes(live, storage, journal, this::wakeUp);
            List<Alarm> logged;
            try (JournalReader reader = storage.readJournal().orElseThrow()) {
                logged = reader.alarms();
                desk = new OperatorDesk(live, journal, reader, clock, this::wakeUp);
                opened.<AutoCloseable>keep(desk::close);
                strikes.resume(reader, committed);
                past.ifPresent(steps -> recall(steps, reader, step));
                rereadJournal(reader, step);
            }
            inputs = new InputChannel(live, journal, clock, this::wakeUp, monitor);
            feeds = opened.keep(new FeedPoller(live, storage.place(), inputs, clock));
            Actors actors = new Actors(live.study(), monitor);
            links = opened.keep(new Links(live, setup, actors, inputs, journal, clock));
            solver = solver(actors);
            opened.<AutoCloseable>keep(solver::shutDown);
            twin = opened.keep(new Twin(
                    live,
                    step,
                    committed > 0
                            ? past.orElseThrow().bareStep(committed - 1).states()
                            : Physics.initialStates(live.park()),
                    past,
                    links.exchange(),
                    solver,
                    monitor));
            cycle = opened.keep(new CycleThread(
                    live, new LiveCycle(live, twin.estimator()), meters, clock, journal, links.actuators(), monitor));
            alarmMonitor = new AlarmMonitor(live, alarms, twin.estimator(), clock.millis());
            alarms.resume(logged, alarmMonitor::watches);
            awaitPolls();
            takeOverrides();
            status = decide();
            store = opened.keep(storage.openStore(twin.study(), twin.states(), journal));
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    private void wakeUp() {
        LockSupport.unpark(thread);
    }

    /** A park without meters waits for each schedule that this process solves, so that it runs just as a simulation does. */
    private BackgroundSolver solver(Actors actors) {
        Optional<Transport> toNode =
                setup.cluster().filter(network -> !network.hostsDispatcher()).map(LiveSetup.Network::transport);
        WindowSolver windows = toNode.<WindowSolver>map(
                        transport -> new RemoteWindowSolver(actors.coordinateDispatcher(transport, setup.timeout())))
                .orElseGet(setup.solver());
        if (live.field().inputs().isEmpty()) {
            Duration wait = toNode.isEmpty() ? setup.timeout() : FIRST_SCHEDULE;
            return new BackgroundSolver(windows, wait, wait, this::wakeUp);
        }
        return new BackgroundSolver(
                windows,
                FIRST_SCHEDULE,
                Duration.ofMillis((long) Math.min(
                        1000, 250 * timeline.stepSeconds() / live.options().speed())),
                this::wakeUp);
    }

    private int stepAfter(int committed) {
        return setup.storage()
                .readJournal()
                .map(reader -> {
                    try (reader) {
                        return reader.after(committed - 1);
                    }
                })
                .orElse(committed);
    }

    private void recall(StoredSteps reader, JournalReader logged, int step) {
        int first = step - timeline.stepsIn(Durations.DAY + 3600);
        logged.plansSince(1000 * timeline.epochSecond(first)).forEach(history::recall);
        for (int at = reader.stepFrom(first); at >= 0; at = reader.stepFrom(at + 1)) {
            history.settled(reader.bareStep(at));
        }
    }

    /**
     * On the wall clock, the readings of the step that a crash cut off still count. A clock that plays a period has been
     * set back to that step's start, and would take them for readings of the future.
     */
    private void rereadJournal(JournalReader reader, int step) {
        meters.begin(step);
        long last = reader.lastNumber();
        long after = live.open() ? reader.seenBefore(step) : last;
        reader.feed(meters, live.points(), 0, after, last, step);
        long now = clock.millis();
        meters.startedAt(now);
        var unused = journal.add(new JournalEntry.Start(step, now, after, live.options()));
    }

    private void awaitPolls() {
        List<Field.Input> inputs = live.field().inputs();
        long deadline = System.nanoTime() + FIRST_READINGS.toNanos();
        while (System.nanoTime() - deadline < 0
                && (!feeds.hasPolled()
                        || IntStream.range(0, inputs.size())
                                .anyMatch(p -> inputs.get(p).pollSeconds() > 0
                                        && !inputs.get(p).point().isCounter()
                                        && Double.isNaN(
                                                meters.peek(clock.millis()).values()[p])
                                        && links.trouble(p).isEmpty()))) {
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
        ProcessImage image = meters.take(millis());
        twin.decide(image);
        return decided(new JournalEntry.Decide(twin.step(), image.millis(), image.seen(), twin.takeAnswers()), image);
    }

    private Status adopt() {
        ProcessImage image = meters.take(millis());
        twin.adopt(image);
        return decided(new JournalEntry.Adopt(twin.step(), image.millis(), image.seen(), twin.takeAnswers()), image);
    }

    private Status decided(JournalEntry entry, ProcessImage image) {
        var unused = journal.add(entry);
        Status latest = twin.status(image, cycle.result().commands());
        history.begin(twin.step(), latest.planned()).ifPresent(plan -> journal.log(image.millis(), plan));
        return latest;
    }

    /**
     * Runs until the process is told to stop. When a period has been played, it goes on showing the end.
     *
     * @param healthy is called after each control cycle, on that thread
     */
    public void run(Runnable healthy) {
        clock.start();
        cycle.onCycle(healthy);
        while (!monitor.wantsStop() && !handedOver) {
            long left = complete ? REFRESH_NANOS : clock.nanosUntil(endMillis());
            if (left <= 0) {
                nextStep(-left);
                continue;
            }
            show();
            LockSupport.parkNanos(complete ? REFRESH_NANOS : Math.min(REFRESH_NANOS, clock.nanosUntil(endMillis())));
            journal.check();
            cycle.check();
            setup.cluster().ifPresent(network -> network.transport().check());
            restate();
            if (!complete && clock.nanosUntil(endMillis()) > 0) {
                ProcessImage image = meters.peek(millis());
                status = takeOverrides() || twin.isOutdated(image)
                        ? decide()
                        : solver.hasLateAnswer() && !live.options().external()
                                ? adopt()
                                : twin.status(image, cycle.result().commands());
            }
        }
    }

    private boolean takeOverrides() {
        return desk.handOver(overrides -> {
            twin.follow(overrides);
            ProcessImage image = meters.peek(millis());
            return journal.add(new JournalEntry.Manual(twin.step(), image.millis(), image.seen(), overrides));
        });
    }

    /** Ends {@link #run}, because another twin is about to go on with the run. Closing this one then leaves some devices at their last set-points. */
    public void handOver(Set<Integer> devices) {
        links.handOver(devices);
        handedOver = true;
        wakeUp();
    }

    /** What one more override would cost; empty if there is no schedule to compare with. It solves on the caller's thread. */
    public Optional<HoldCost> costOf(ManualOverride override) {
        Status now = status;
        Function<List<ManualOverride>, List<Hold>> holds =
                all -> ManualControl.holds(live.park(), all, now.now().step(), Math.max(now.millis(), clock.millis()));
        try {
            return lastWindow()
                    .map(window -> HoldCost.of(
                            live.park(), window, holds.apply(desk.overrides()), holds.apply(desk.with(override))));
        } catch (SolverFault noSchedule) {
            return Optional.empty();
        }
    }

    /** The last window that was solved, with its guidance. */
    public Optional<WindowRequest> lastWindow() {
        return twin.lastWindow();
    }

    public OperatorDesk desk() {
        return desk;
    }

    /** Carries out the strikes that wait, and decides anew if there were any. */
    private boolean restate() {
        boolean any = strikes.carryOut(twin.step(), meters.peek(clock.millis()), store, (stored, first) -> {
            twin.restated(stored, first);
            alarmMonitor.restated(clock.millis());
            history.clear();
            try (JournalReader reader = setup.storage().readJournal().orElseThrow()) {
                recall(stored, reader, twin.step());
            }
        });
        if (any && !complete) {
            status = decide();
        }
        return any;
    }

    /** Set-points for a step that is over do not go out. */
    private void show() {
        if (!complete) {
            cycle.follow(twin.plan());
            links.show(status);
            alarmMonitor.check(
                    status,
                    cycle.result(),
                    links.outputTroubles(),
                    twin.plan().overrides().entrySet().stream()
                            .filter(one -> one.getValue().isMaintenance())
                            .map(Map.Entry::getKey)
                            .collect(Collectors.toSet()));
            new DataAlarms(live, alarms).check(twin.dataEnds(), status.millis());
        }
    }

    private void nextStep(long lateNanos) {
        int step = twin.step();
        long due = endMillis();
        // A twin that was down, or held up for more than a minute, leaves out the steps that it did not see.
        boolean away = live.open()
                && lateNanos > TimeUnit.SECONDS.toNanos(Math.max(timeline.stepSeconds(), hasSettled ? 60 : 0));
        int next = away ? timeline.stepAt(clock.millis() / 1000) : step + 1;
        ProcessImage means = meters.end(step, next);
        hasSettled = true;
        List<State> before = twin.states();
        SettledStep settled = twin.settle(means, next);
        store.add(
                settled,
                journal.add(new JournalEntry.Settle(step, means.millis(), means.seen(), twin.takeAnswers(), next)));
        history.settled(settled);
        strikes.stepEnded();
        monitor.settled(settled);
        alarmMonitor.settled(settled, before, means);
        if (next == timeline.steps()) {
            complete = true;
            cycle.follow(null);
            monitor.note("The period has been played. The page stays up until you stop this with Ctrl-C.");
            return;
        }
        if (!restate()) {
            status = decide();
        }
        boolean overrun = clock.nanosUntil(endMillis()) <= 0;
        if (overrun && !live.open()) {
            show();
        }
        timing.add(away ? 0 : lateNanos, away ? 0 : -clock.nanosUntil(due), overrun);
    }

    private void announce(Alarm alarm) {
        journal.log(clock.millis(), alarm);
        links.announce(alarm);
        if (alarm.active() && !alarm.acknowledged()) {
            monitor.warning(alarm.message());
        }
    }

    public LivePark live() {
        return live;
    }

    public Status status() {
        return status;
    }

    public boolean isComplete() {
        return complete;
    }

    public InputChannel inputs() {
        return inputs;
    }

    public Strikes strikes() {
        return strikes;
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

    public CycleThread cycle() {
        return cycle;
    }

    public StepTiming timing() {
        return timing;
    }

    public List<Meters.Health> health() {
        return meters.health();
    }

    @Override
    public void close() {
        opened.close();
    }
}
