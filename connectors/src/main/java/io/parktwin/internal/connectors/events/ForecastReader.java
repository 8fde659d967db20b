package io.parktwin.internal.connectors.events;

import io.parktwin.internal.connectors.json.Json;
import io.parktwin.internal.connectors.json.JsonValue;
import io.parktwin.internal.core.series.Foresight;
import io.parktwin.internal.core.series.Revision;
import io.parktwin.internal.core.series.Series;
import io.parktwin.internal.core.series.SeriesTable;
import io.parktwin.internal.core.text.Suggestions;
import io.parktwin.internal.core.time.Durations;
import io.parktwin.internal.core.time.Timeline;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.IntStream;

/** Reads the forecasts that other programs publish. */
public final class ForecastReader {
    private static final int MOST_STEPS = 1_000_000;

    private final SeriesTable table;
    private final Timeline timeline;

    public ForecastReader(SeriesTable table) {
        this.table = table;
        this.timeline = table.timeline();
    }

    /**
     * The forecast on the park's steps, known from the step at which it says that it was issued. Nothing if it covers
     * no step of the period.
     *
     * @throws Malformed if it is no forecast for this park
     */
    public Optional<Revision> read(JsonValue json) {
        if (!json.get("type").isAbsent() && !Envelope.type(json).equals("forecast")) {
            throw json.get("type").isNot("forecast");
        }
        List<String> names = table.series().stream().map(Series::name).toList();
        // Whether a real device answers is for its meter to say.
        List<String> offered = table.series().stream()
                .filter(one -> !one.foresight().equals(new Foresight.FromPast(Foresight.Method.CURRENT)))
                .map(Series::name)
                .toList();
        if (!offered.contains(json.get("series").text())) {
            throw json.get("series")
                    .isNot("one of " + Suggestions.list(offered)
                            + ". A plain number in the park file is no series; write it as {daily: [N]}");
        }
        int index = names.indexOf(json.get("series").text());
        double[] values = json.get("values").numbers();
        if (values.length == 0
                || !Arrays.stream(values)
                        .allMatch(table.series().get(index).accepts().and(value -> Math.abs(value) <= 1e12))) {
            throw json.get("values").isNot("a list of values that " + names.get(index) + " can take");
        }
        long from = json.get("time").epochSecond() - timeline.epochSecond(0);
        long seconds = json.get("seconds").isAbsent()
                ? timeline.stepSeconds()
                : json.get("seconds").whole(1, 31L * Durations.DAY);
        long issued = json.get("issued").isAbsent() ? 0 : json.get("issued").epochSecond() - timeline.epochSecond(0);
        int first = timeline.stepsIn(Math.max(0, from));
        int end = (int)
                Math.max(0, Math.min(timeline.steps(), (from + seconds * values.length) / timeline.stepSeconds()));
        if (first >= end) {
            return Optional.empty();
        }
        if (end - first > MOST_STEPS) {
            throw json.get("values").isNot("for at most a million steps");
        }
        double[] means = IntStream.range(first, end)
                .mapToDouble(step -> mean(values, seconds, (long) step * timeline.stepSeconds() - from))
                .toArray();
        String identity = UUID.nameUUIDFromBytes((index + " " + issued + " " + first + Json.write(Json.exact(means)))
                        .getBytes(StandardCharsets.UTF_8))
                .toString();
        return Optional.of(new Revision(identity, timeline.stepsIn(Math.max(0, issued)), index, first, means));
    }

    /** The mean over one step that begins some seconds into the values. */
    private double mean(double[] values, long seconds, long from) {
        long to = from + timeline.stepSeconds();
        double sum = 0;
        for (long i = from / seconds; i * seconds < to; i++) {
            sum += values[(int) i]
                    * ((double) (Math.min(to, (i + 1) * seconds) - Math.max(from, i * seconds))
                            / timeline.stepSeconds());
        }
        return sum;
    }
}
