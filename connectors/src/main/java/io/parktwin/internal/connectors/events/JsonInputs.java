package io.parktwin.internal.connectors.events;

import io.parktwin.internal.connectors.json.JsonValue;
import io.parktwin.internal.connectors.json.MalformedJson;
import io.parktwin.internal.core.field.PointSource;
import io.parktwin.internal.core.field.TwinAccess;
import io.parktwin.internal.core.live.Reading;
import io.parktwin.internal.core.live.Strike;
import io.parktwin.internal.core.problem.RunFailure;
import io.parktwin.internal.core.series.Revision;
import io.parktwin.internal.core.text.Decimals;
import io.parktwin.internal.core.time.Durations;
import io.parktwin.internal.core.time.Timeline;
import java.time.Instant;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

/** Gives a live twin the readings and forecasts that come as JSON. Each call completes with true once its input is stored. */
public final class JsonInputs {
    private static final double FAR_OFF = 100;

    private final TwinAccess twin;
    private final ReadingReader readings;
    private final ForecastReader forecasts;

    public JsonInputs(TwinAccess twin) {
        this.twin = twin;
        this.readings =
                new ReadingReader(twin.points(), twin.study().park().timeline().zone());
        this.forecasts = new ForecastReader(twin.study().series());
    }

    /**
     * Takes one reading that names its point, or a list of them.
     *
     * @throws MalformedJson if any of them is not a reading; then none is taken
     */
    public CompletableFuture<Boolean> readings(JsonValue json) {
        return twin.accept(read(json));
    }

    /** The readings that {@link #readings} would take. */
    public List<Reading> read(JsonValue json) {
        return readings.named(json, twin.millis());
    }

    /** See {@link ReadingReader#strike}. */
    public Strike strike(JsonValue json) {
        Strike strike = readings.strike(json, twin.millis());
        Timeline timeline = twin.study().park().timeline();
        if (strike.toMillis() <= 1000 * timeline.epochSecond(0)) {
            throw new MalformedJson("the stretch ends before the run began, at " + timeline.stamp(0));
        }
        return strike;
    }

    /** Takes a forecast, or prices.
     *
     * @throws MalformedJson if it is not a forecast, or lies wholly in the past
     */
    public CompletableFuture<Boolean> forecast(JsonValue json) {
        int now = twin.study().park().timeline().stepAt(twin.millis() / 1000);
        Revision forecast = forecasts
                .read(json)
                .filter(one -> one.endStep() > now)
                .orElseThrow(() -> new MalformedJson("it covers no whole step from now on. The twin's clock says "
                        + Instant.ofEpochMilli(twin.millis())));
        checkScale(forecast);
        return twin.publish(forecast);
    }

    /** Prices that are a thousand times off would be billed, and could make it cheaper to shed load than to serve it. */
    private void checkScale(Revision forecast) {
        if (twin.study().park().priceSeries().contains(forecast.series())) {
            double usual = Arrays.stream(twin.study()
                            .series()
                            .series()
                            .get(forecast.series())
                            .values())
                    .filter(Double::isFinite)
                    .map(Math::abs)
                    .average()
                    .orElse(0);
            DoubleSummaryStatistics posted =
                    Arrays.stream(forecast.values()).map(Math::abs).summaryStatistics();
            boolean wholeDay =
                    posted.getCount() * twin.study().park().timeline().stepSeconds() >= Durations.DAY / 2;
            if (usual > 0
                    && (posted.getAverage() > (wholeDay ? 1 : 2) * FAR_OFF * usual
                            || (wholeDay && posted.getMax() > 0 && 3 * FAR_OFF * posted.getMax() < usual))) {
                throw new MalformedJson(
                        "its prices are about " + Decimals.brief(posted.getAverage()) + ", and the park file's about "
                                + Decimals.brief(usual)
                                + ". Send them for the grid's billing unit, which is a kWh unless it says otherwise; or correct the price in the park file");
            }
        }
    }

    /** Takes a message from a broker, which cannot be told of a mistake. A malformed message is counted and left out. The result
     * fails if the message could not be stored, so that it is not acknowledged.
     */
    public static CompletableFuture<?> fromBroker(
            PointSource.Receiver receiver, String protocol, String topic, Supplier<CompletableFuture<Boolean>> input) {
        try {
            return input.get().thenAccept(stored -> {
                if (!stored) {
                    throw new RunFailure("The journal cannot keep up.");
                }
            });
        } catch (MalformedJson e) {
            receiver.reject(protocol, "A message on " + topic + " is left out: " + e.sentence());
            return CompletableFuture.completedFuture(true);
        }
    }
}
