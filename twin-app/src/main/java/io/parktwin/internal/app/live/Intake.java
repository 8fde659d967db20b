package io.parktwin.internal.app.live;

import io.parktwin.internal.actors.TwinClock;
import io.parktwin.internal.app.run.Metrics;
import io.parktwin.internal.connectors.sqlite.Journal;
import io.parktwin.internal.core.field.TwinAccess;
import io.parktwin.internal.core.live.Point;
import io.parktwin.internal.core.live.Reading;
import io.parktwin.internal.core.park.Study;
import io.parktwin.internal.core.series.Revision;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** The one way into a live twin. Each call completes once its input is on disk, or with false if it could not be taken. */
public final class Intake implements TwinAccess {
    private final LivePark live;
    private final Journal journal;
    private final TwinClock clock;
    private final Runnable wake;
    private final Metrics metrics;

    /** Takes what makes the twin look at once. */
    Intake(LivePark live, Journal journal, TwinClock clock, Runnable wake, Metrics metrics) {
        this.live = live;
        this.journal = journal;
        this.clock = clock;
        this.wake = wake;
        this.metrics = metrics;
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
        return journal.add(forecast).whenComplete((taken, failure) -> wake.run());
    }

    @Override
    public void reject(String source, String reason) {
        metrics.rejected(source, reason);
    }

    @Override
    public void warn(String message) {
        metrics.warning(message);
    }

    @Override
    public CompletableFuture<Boolean> accept(List<Reading> taken) {
        boolean urgent = taken.stream()
                .anyMatch(reading -> live.points().get(reading.point()).kind() == Point.Kind.SET_POINT);
        return journal.add(taken).whenComplete((stored, failure) -> {
            metrics.readings(Boolean.TRUE.equals(stored) ? taken.size() : 0);
            if (urgent) {
                wake.run();
            }
        });
    }
}
