package io.parktwin.internal.live;

import io.parktwin.internal.actors.TwinClock;
import io.parktwin.internal.core.field.TwinAccess;
import io.parktwin.internal.core.live.Journal;
import io.parktwin.internal.core.live.Point;
import io.parktwin.internal.core.live.Reading;
import io.parktwin.internal.core.park.Study;
import io.parktwin.internal.core.series.Revision;
import io.parktwin.internal.core.step.Monitor;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** Every reading and forecast enters a live twin here. Each call completes once its input is on disk, or with false if it could not be taken. */
public final class InputChannel implements TwinAccess {
    private final LivePark live;
    private final Journal journal;
    private final TwinClock clock;
    private final Runnable wakeUp;
    private final Monitor monitor;

    /** {@code wakeUp} is called when an input needs a new decision before the step ends. */
    InputChannel(LivePark live, Journal journal, TwinClock clock, Runnable wakeUp, Monitor monitor) {
        this.live = live;
        this.journal = journal;
        this.clock = clock;
        this.wakeUp = wakeUp;
        this.monitor = monitor;
    }

    @Override
    public Study study() {
        return live.study();
    }

    @Override
    public List<Point> points() {
        return live.points();
    }

    @Override
    public long millis() {
        return clock.millis();
    }

    @Override
    public CompletableFuture<Boolean> publish(Revision forecast) {
        return journal.add(forecast).whenComplete((taken, failure) -> wakeUp.run());
    }

    @Override
    public void reject(String source, String reason) {
        monitor.rejected(source, reason);
    }

    @Override
    public void warn(String message) {
        monitor.warning(message);
    }

    @Override
    public CompletableFuture<Boolean> accept(List<Reading> taken) {
        boolean urgent = taken.stream()
                .anyMatch(reading -> live.points().get(reading.point()).kind() == Point.Kind.SET_POINT);
        return journal.add(taken).whenComplete((stored, failure) -> {
            monitor.readings(Boolean.TRUE.equals(stored) ? taken.size() : 0);
            if (urgent) {
                wakeUp.run();
            }
        });
    }
}
