package io.parktwin.internal.app.findings;

import io.parktwin.internal.app.output.FlexibleOutput;
import io.parktwin.internal.app.report.Document;
import io.parktwin.internal.planning.sizing.OperatingYear;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** What {@code plan} says of the reserves for outages in a design. */
final class ReserveFindings {
    private ReserveFindings() {}

    /** Over all the hours of the year's periods, one after the other. */
    static List<FlexibleOutput.Lasting> of(OperatingYear year) {
        Map<String, FlexibleOutput.Lasting> joined = new LinkedHashMap<>();
        year.parts()
                .forEach(part -> FlexibleOutput.lastings(year.park(), part.totals())
                        .forEach(one -> joined.merge(one.device(), one, FlexibleOutput.Lasting::followedBy)));
        return List.copyOf(joined.values());
    }

    static void write(OperatingYear year, Document document) {
        for (FlexibleOutput.Lasting one : of(year)) {
            document.say(one.sentence());
            document.chart(
                    "If the grid failed: " + one.device(),
                    "how long the critical load would last from each hour",
                    "h",
                    year.parts().size() == 1 ? "days into the period" : "the days that stand for the year, in turn",
                    List.of(new Document.Trace(
                            one.device(),
                            Document.Style.LINE,
                            IntStream.range(0, one.hours().length)
                                    .mapToDouble(i -> (i + 1)
                                            * one.steps()[0]
                                            * year.park().timeline().stepHours()
                                            / 24)
                                    .toArray(),
                            one.hours())));
        }
    }
}
