package io.parktwin.internal.live;

import io.parktwin.internal.actors.TwinClock;
import io.parktwin.internal.core.live.Journal;
import io.parktwin.internal.core.live.JournalReader;
import io.parktwin.internal.core.live.ManualOverride;
import io.parktwin.internal.core.live.OperatorAction;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.problem.BadInput;
import io.parktwin.internal.core.text.Decimals;
import io.parktwin.internal.core.time.Timeline;
import java.time.ZoneId;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Stream;

/** What people do to a live twin: the overrides that they give, and the log of who did what. Any thread may call it. */
public final class OperatorDesk {
    private static final int ACTIONS_AT_HAND = 200;
    private static final int MOST_OVERRIDES = 200;

    private final Park park;
    private final Journal journal;
    private final TwinClock clock;
    private final Runnable wakeUp;
    private final Deque<OperatorAction> actions;
    private final List<CompletableFuture<Boolean>> waiting = new ArrayList<>();
    private List<ManualOverride> overrides;
    private int lastId;
    private boolean closed;

    /** Goes on with what an earlier process left. */
    OperatorDesk(LivePark live, Journal journal, JournalReader earlier, TwinClock clock, Runnable wakeUp) {
        this.park = live.park();
        this.journal = journal;
        this.clock = clock;
        this.wakeUp = wakeUp;
        this.actions = new ArrayDeque<>(earlier.actions(ACTIONS_AT_HAND));
        this.overrides = live.options().external() ? List.of() : earlier.overrides();
        this.lastId = overrides.stream().mapToInt(ManualOverride::id).max().orElse(0);
        if (!overrides.isEmpty()) {
            waiting.add(new CompletableFuture<>());
        }
    }

    /** Those that are active or still to come. */
    public synchronized List<ManualOverride> overrides() {
        return overrides.stream().filter(one -> one.toMillis() > clock.millis()).toList();
    }

    /** The latest, the newest first. */
    public synchronized List<OperatorAction> actions() {
        return List.copyOf(actions);
    }

    public synchronized void note(String by, String what) {
        OperatorAction action = new OperatorAction(clock.millis(), by, what);
        journal.log(action);
        actions.addFirst(action);
        if (actions.size() > ACTIONS_AT_HAND) {
            actions.removeLast();
        }
    }

    /** The overrides as they would be with one more. It replaces those of its device that it overlaps. */
    synchronized List<ManualOverride> with(ManualOverride added) {
        return Stream.concat(overrides().stream().filter(one -> !one.overlaps(added)), Stream.of(added))
                .toList();
    }

    /** Completes with the override's number once it is on disk and in force; with none if the twin is closing.
     *
     * @throws BadInput if there are too many
     */
    public synchronized CompletableFuture<Optional<ManualOverride>> add(ManualOverride asked, String by) {
        if (overrides().size() >= MOST_OVERRIDES) {
            throw new BadInput("There are " + MOST_OVERRIDES + " overrides already. End some first.");
        }
        // The seconds since the run began never repeat a number, not even that of an override which has ended.
        ManualOverride added = asked.numbered(
                (int) Math.max(clock.millis() / 1000 - park.timeline().epochSecond(0), lastId) + 1);
        lastId = added.id();
        overrides().stream()
                .filter(added::overlaps)
                .forEach(replaced -> note(by, "replaced the override of " + describe(replaced)));
        overrides = with(added);
        note(by, "set " + describe(added));
        return changed().thenApply(stored -> Optional.of(added).filter(one -> stored));
    }

    /** Empty if there is no such override. Otherwise it completes with whether the change is on disk. */
    public synchronized Optional<CompletableFuture<Boolean>> end(int id, String by) {
        return overrides().stream().filter(one -> one.id() == id).findFirst().map(ended -> {
            overrides = overrides().stream().filter(one -> one.id() != id).toList();
            note(by, "ended the override of " + describe(ended));
            return changed();
        });
    }

    private String describe(ManualOverride one) {
        ZoneId zone = park.timeline().zone();
        return one.device() + (one.isMaintenance() ? " out of service" : " at " + Decimals.brief(one.kw()) + " kW")
                + " from " + Timeline.clock(one.fromMillis() / 60_000 * 60, zone) + " to "
                + Timeline.clock(one.toMillis() / 60_000 * 60, zone)
                + (one.reason().isEmpty() ? "" : ": " + one.reason());
    }

    private CompletableFuture<Boolean> changed() {
        CompletableFuture<Boolean> done = new CompletableFuture<>();
        waiting.add(done);
        if (closed) {
            done.complete(false);
        }
        wakeUp.run();
        return done;
    }

    /** If the overrides have changed, hands them to the twin's thread, which journals and follows them. It says whether they had. */
    boolean handOver(Function<List<ManualOverride>, CompletableFuture<Boolean>> twin) {
        List<CompletableFuture<Boolean>> served;
        List<ManualOverride> latest;
        synchronized (this) {
            served = List.copyOf(waiting);
            latest = overrides();
            waiting.clear();
        }
        if (!served.isEmpty()) {
            var unused = twin.apply(latest).thenAccept(stored -> served.forEach(done -> done.complete(stored)));
        }
        return !served.isEmpty();
    }

    synchronized void close() {
        closed = true;
        waiting.forEach(done -> done.complete(false));
    }
}
