package io.parktwin.internal.app.findings;

import io.parktwin.internal.app.report.Document;
import io.parktwin.internal.core.time.Durations;
import io.parktwin.internal.core.time.Timeline;
import io.parktwin.internal.files.parkfile.LoadedPark;
import io.parktwin.internal.files.series.SeriesNote;
import java.time.LocalTime;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Draws each series as it was read. One that is shifted in time or off in scale shows at a glance. */
public final class SeriesFindings {
    private static final int MOST_POINTS = 2000;
    private static final int MOST_SERIES = 100;
    private static final int SHORTEST_PART_SECONDS = 900;

    private SeriesFindings() {}

    public static Document of(LoadedPark loaded) {
        Timeline timeline = loaded.study().park().timeline();
        Document document = new Document("series", loaded.study().park());
        loaded.warnings().forEach(warning -> document.say("Warning: " + warning));
        List<SeriesNote> drawn = loaded.series().stream()
                .filter(note -> note.lowest() <= note.highest())
                .limit(MOST_SERIES)
                .toList();
        document.say(
                drawn.isEmpty()
                        ? "This park has no series with values."
                        : "Powers are in kW, and times are those of the park's clocks. Check that each series is as high as you know it, and that its day begins and ends when it should.");
        for (SeriesNote note : drawn) {
            course(document, note, timeline);
            if (timeline.steps() > timeline.stepsIn(Durations.DAY)) {
                meanDay(document, note, timeline);
            }
        }
        return document;
    }

    private static void course(Document document, SeriesNote note, Timeline timeline) {
        int stride = (timeline.steps() + MOST_POINTS - 1) / MOST_POINTS;
        int[] firsts = IntStream.iterate(0, step -> step < timeline.steps(), step -> step + stride)
                .toArray();
        List<DoubleSummaryStatistics> parts = Arrays.stream(firsts)
                .mapToObj(first -> IntStream.range(first, Math.min(timeline.steps(), first + stride))
                        .mapToDouble(note.series()::at)
                        .filter(Double::isFinite)
                        .summaryStatistics())
                .toList();
        List<Document.Trace> traces = stride == 1
                ? List.of(line(note.name(), parts, DoubleSummaryStatistics::getMax))
                : List.of(
                        line("highest", parts, DoubleSummaryStatistics::getMax),
                        line("lowest", parts, DoubleSummaryStatistics::getMin));
        document.chart(
                note.name(),
                note.source() + (note.unit().isEmpty() ? "" : ", converted from " + note.unit()),
                "",
                Arrays.stream(firsts).mapToObj(timeline::clock).toList(),
                traces);
    }

    /** Winter and summer are drawn apart, so that a file which ignores daylight saving shows an hour's shift between them. */
    private static void meanDay(Document document, SeriesNote note, Timeline timeline) {
        int seconds = Math.max(SHORTEST_PART_SECONDS, timeline.stepSeconds());
        int count = (Durations.DAY + seconds - 1) / seconds;
        Map<String, List<DoubleSummaryStatistics>> bySeason = new LinkedHashMap<>();
        for (int step = 0; step < timeline.steps(); step += Math.max(1, 300 / timeline.stepSeconds())) {
            ZonedDateTime time = timeline.local(step);
            String season =
                    timeline.zone().getRules().isDaylightSavings(time.toInstant()) ? "summer time" : "standard time";
            if (Double.isFinite(note.series().at(step))) {
                bySeason.computeIfAbsent(
                                season,
                                key -> Stream.generate(DoubleSummaryStatistics::new)
                                        .limit(count)
                                        .toList())
                        .get(time.toLocalTime().toSecondOfDay() / seconds)
                        .accept(note.series().at(step));
            }
        }
        document.chart(
                note.name() + ", the mean day",
                "",
                "",
                IntStream.range(0, count)
                        .mapToObj(part ->
                                LocalTime.ofSecondOfDay((long) part * seconds).toString())
                        .toList(),
                bySeason.entrySet().stream()
                        .map(season -> line(season.getKey(), season.getValue(), DoubleSummaryStatistics::getAverage))
                        .toList());
    }

    private static Document.Trace line(
            String name, List<DoubleSummaryStatistics> parts, ToDoubleFunction<DoubleSummaryStatistics> figure) {
        return Document.Trace.of(
                name,
                Document.Style.LINE,
                parts.stream().mapToDouble(part -> part.getCount() == 0 ? Double.NaN : figure.applyAsDouble(part)));
    }
}
