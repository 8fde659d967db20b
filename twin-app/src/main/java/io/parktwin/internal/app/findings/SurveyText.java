package io.parktwin.internal.app.findings;

import io.parktwin.internal.core.text.Decimals;
import io.parktwin.internal.core.text.Suggestions;
import io.parktwin.internal.core.time.Durations;
import io.parktwin.internal.core.time.Timeline;
import io.parktwin.internal.files.survey.FoundSeries;
import io.parktwin.internal.files.survey.ParkDraft;
import io.parktwin.internal.files.survey.Survey;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;

/** Says what was found in a user's files. */
public final class SurveyText {
    private static final int MOST_SHOWN = 12;

    private SurveyText() {}

    public static String of(Survey survey, ParkDraft draft, ZoneId zone) {
        List<String> lines = new ArrayList<>(List.of("Spans are in the park's zone, " + zone + "."));
        survey.series().stream()
                .collect(Collectors.groupingBy(FoundSeries::files, LinkedHashMap::new, Collectors.toList()))
                .forEach((files, all) -> {
                    lines.add(
                            Suggestions.list(files.stream().map(Path::toString).toList()));
                    all.stream()
                            .sorted(Comparator.comparing(
                                    series -> draft.use(series).equals("not used")))
                            .limit(MOST_SHOWN)
                            .forEach(series -> lines.addAll(describe(series, draft, zone)));
                    if (all.size() > MOST_SHOWN) {
                        lines.add("  and " + (all.size() - MOST_SHOWN) + " more columns");
                    }
                });
        survey.weather()
                .forEach(file -> lines.addAll(List.of(
                        file.toString(),
                        "  a weather file, read once the park has PV, wind or a heat pump; "
                                + (file.equals(survey.weather().get(0)) ? "used as the park's weather" : "not used"))));
        return String.join("\n", lines);
    }

    private static List<String> describe(FoundSeries series, ParkDraft draft, ZoneId zone) {
        return List.of(
                "  " + (series.title().isEmpty() ? "the whole day in each row" : series.title()) + ": "
                        + draft.use(series),
                "    " + Timeline.clock(series.firstSecond(), zone) + " to " + Timeline.clock(series.endSecond(), zone)
                        + ", every " + Durations.format(series.stepSeconds()) + (series.gaps() ? ", with gaps" : "")
                        + "; "
                        + (series.counter()
                                ? "readings of a counter"
                                : "stamped at the " + (series.stampedAtEnd() ? "end" : "start"))
                        + (series.zone() == null
                                ? ", in the park's zone or with their own offsets"
                                : ", written in " + series.zone().getId().replaceFirst("^Z$", "UTC")),
                "    " + Decimals.brief(series.lowest()) + " to " + Decimals.brief(series.highest())
                        + (series.unit().isEmpty()
                                ? ", with no unit stated, so taken as " + series.assumedUnit()
                                : " " + series.unit()));
    }
}
