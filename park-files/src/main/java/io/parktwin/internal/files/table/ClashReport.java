package io.parktwin.internal.files.table;

import io.parktwin.internal.core.time.Timeline;
import io.parktwin.internal.files.cells.Row;
import io.parktwin.internal.files.cells.UnreadableTable;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Says why two rows with one time may differ, and what to do about it.
 *
 * @param labels the column that tells them apart; empty if none does
 */
record ClashReport(String message, String labels) {
    private static final int MOST_ROWS_A_LINE = 100_000;

    /** {@code layout} is that of the first row's sheet. */
    static ClashReport of(
            RowOrder.Clash clash,
            Layout layout,
            Places places,
            ZoneId zone,
            TableRequest.Options options,
            boolean byPattern) {
        String what = Timeline.clock(clash.epochSecond, zone) + " is on " + places.name(clash.firstLine)
                + " too, with other values. ";
        if (!places.inOnePart(clash.firstLine, clash.secondLine)) {
            return new ClashReport(
                    what + "These files differ at most of their times, so they hold different things. Pick one with "
                            + (byPattern ? "a narrower pattern." : "sheet."),
                    "");
        }
        int[] lines = IntStream.of(clash.firstLine, clash.secondLine)
                .map(places::ownLine)
                .sorted()
                .toArray();
        List<Row> twins = new ArrayList<>();
        boolean headerBetween = false;
        try (Stream<Row> all = layout.body()) {
            for (Iterator<Row> rows = all.filter(row -> row.line() >= lines[0] && row.line() <= lines[1])
                            .iterator();
                    rows.hasNext(); ) {
                Row row = rows.next();
                headerBetween |= row.cells().equals(layout.header().row().cells());
                if ((row.line() == lines[0] || row.line() == lines[1]) && twins.size() < MOST_ROWS_A_LINE) {
                    twins.add(row);
                }
            }
        }
        Row one = twins.get(0);
        int label = headerBetween ? -1 : label(layout, one, twins.get(twins.size() - 1), options);
        String title = layout.header().row().cell(label);
        return new ClashReport(
                what
                        + (label < 0
                                ? advice(
                                        Instant.ofEpochSecond(clash.epochSecond).atZone(zone), headerBetween, one)
                                : "The rows differ in " + title + ". Pick those that are meant, as in where: {" + title
                                        + ": " + UnreadableTable.quote(one.cell(label)) + "}."),
                title);
    }

    /** The column whose texts tell two rows with one time apart, or -1. */
    private static int label(Layout layout, Row one, Row other, TableRequest.Options options) {
        int[] values = layout.valueColumns(options);
        return IntStream.range(0, layout.header().width())
                .filter(i -> !one.cell(i).equals(other.cell(i))
                        && !layout.header().row().cell(i).isEmpty()
                        && !layout.header().words(i).matches(".*(status|quality|flag|index).*|#|id|nr|no")
                        && Arrays.stream(values).noneMatch(value -> value == i)
                        && layout.columns().values().stream()
                                .flatMapToInt(Arrays::stream)
                                .noneMatch(value -> value == i)
                        && TimestampParts.of(one.cell(i), TableRequest.DateOrder.YMD) == null
                        && TimestampParts.of(one.cell(i), null) == null
                        && TimestampParts.ofClock(one.cell(i)) == null)
                .findFirst()
                .orElse(-1);
    }

    /** What to do about two rows with one time and different values, where no label tells them apart. */
    private static String advice(ZonedDateTime time, boolean inOtherBlocks, Row one) {
        if (inOtherBlocks) {
            return "They are under two headers. Give the series block: 1 or block: 2 for the one that is meant.";
        } else if (time.toLocalTime().toSecondOfDay() == 0
                && one.cells().stream().noneMatch(cell -> cell.contains(":"))) {
            return "The rows have a date, and no column was taken for the time of day. Title it hour or period, or write each time in full, like 2024-03-01 13:30.";
        } else if (time.getDayOfWeek() == DayOfWeek.SUNDAY
                && time.getHour() >= 1
                && time.getHour() <= 4
                && List.of(3, 4, 9, 10, 11).contains(time.getMonthValue())
                && time.getZone().getRules().getTransition(time.toLocalDateTime()) == null) {
            return "If the clocks went back in that night, give the series the timezone in which they did.";
        }
        return "Remove the wrong row, or if these are different times, write each in full, like 2024-03-01 13:30.";
    }
}
