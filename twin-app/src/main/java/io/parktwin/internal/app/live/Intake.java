package io.parktwin.internal.app.live;

import io.parktwin.internal.actors.TwinClock;
import io.parktwin.internal.app.run.Metrics;
import io.parktwin.internal.connectors.events.ForecastReader;
import io.parktwin.internal.connectors.events.ReadingReader;
import io.parktwin.internal.connectors.json.Malformed;
import io.parktwin.internal.connectors.json.Parsed;
import io.parktwin.internal.connectors.parkfile.Field;
import io.parktwin.internal.connectors.sqlite.Journal;
import io.parktwin.internal.core.live.Point;
import io.parktwin.internal.core.live.Reading;
import io.parktwin.internal.core.series.Revision;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

/** The one way into a live twin. Each call completes once its input is on disk, or with false if it could not be taken. */
public final class Intake {
    private final LivePark live;
    private final Journal journal;
    private final TwinClock clock;
    private final Runnable wake;
    private final Metrics metrics;
    private final ReadingReader readings;
    private final ForecastReader forecasts;

    /** Takes what makes the twin look at once. */
    Intake(LivePark live, Journal journal, TwinClock clock, Runnable wake, Metrics metrics) {
        this.live = live;
        this.journal = journal;
        this.clock = clock;
        this.wake = wake;
        this.metrics = metrics;
        this.readings = new ReadingReader(live.points(), live.park().timeline().zone());
        this.forecasts = new ForecastReader(live.study().series());
    }

    /**
     * Takes one reading that names its point, or a list of them.
     *
     * @throws Malformed if any is none; then none is taken
     */
    public CompletableFuture<Boolean> readings(Parsed json) {
        return add(readings.named(json, clock.millis()));
    }

    /**
     * Takes a forecast, or prices.
     *
     * @throws Malformed if it is none, or is for no time that is to come
     */
    public CompletableFuture<Boolean> forecast(Parsed json) {
        Revision forecast = forecasts
                .read(json)
                .filter(one -> one.endStep() > live.park().timeline().stepAt(clock.millis() / 1000))
                .orElseThrow(() -> new Malformed("it covers no whole step from now on. The twin's clock says "
                        + Instant.ofEpochMilli(clock.millis())));
        return journal.add(forecast).whenComplete((taken, failure) -> wake.run());
    }

    CompletableFuture<Boolean> value(int point, double raw) {
        return add(List.of(new Reading(point, clock.millis(), raw)));
    }

    /** Takes a message on the topic of some points. */
    CompletableFuture<Boolean> own(List<Integer> points, Parsed json, boolean retained) {
        List<Field.Input> inputs = live.field().inputs();
        return add(points.stream()
                .flatMap(point -> readings
                        .own(
                                point,
                                point < inputs.size()
                                        ? inputs.get(point).payload()
                                        : new ReadingReader.Payload("", "", ""),
                                json,
                                retained,
                                clock.millis())
                        .stream())
                .toList());
    }

    /** For a source that cannot be told of a mistake: what is malformed is counted, warned of, and let go. */
    CompletableFuture<Boolean> leniently(String source, String where, Supplier<CompletableFuture<Boolean>> input) {
        try {
            return input.get();
        } catch (Malformed e) {
            metrics.rejected(source, "A message on " + where + " is left out: " + e.sentence());
            return CompletableFuture.completedFuture(true);
        }
    }

    private CompletableFuture<Boolean> add(List<Reading> taken) {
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
