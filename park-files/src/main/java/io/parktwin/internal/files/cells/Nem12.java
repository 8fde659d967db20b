package io.parktwin.internal.files.cells;

import java.time.LocalTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the Australian meter data format NEM12. Each channel, such as E1, is a table with a row for each interval. */
final class Nem12 {
    private static final Pattern START = Pattern.compile("\\s*(\"?100\"?,\"?NEM1[23]|200,.*\\R300,\\d{8},)");
    private static final int MOST_CHANNELS = 100;

    private final String channel;
    private final String offset;

    /** The last 200 record, which describes the days after it. */
    private Row meter = new Row(0, List.of());

    /** The intervals of the last 300 record. They are held back, because 400 records may still mark some as missing. */
    private final List<Row> day = new ArrayList<>();

    private Nem12(String channel, String offset) {
        this.channel = channel;
        this.offset = offset;
    }

    static boolean begins(String text) {
        return START.matcher(text).lookingAt();
    }

    static List<Sheet> sheets(Cells records, ZoneId zone) {
        List<String> channels;
        try (Stream<Row> all = records.rows().get()) {
            channels = all.filter(row -> row.cell(0).equals("200"))
                    .map(row -> row.cell(4))
                    .distinct()
                    .limit(MOST_CHANNELS)
                    .toList();
        }
        if (channels.isEmpty()) {
            throw UnreadableTable.looksLike(
                    "NEM13, or NEM12 without a 200 record, so it has no interval data. Ask for the detailed NEM12 file");
        }
        // The market keeps standard time all year. Western Australia has a market of its own.
        String offset = zone.getId().equals("Australia/Perth") ? "+08:00" : "+10:00";
        return channels.stream()
                .map(channel -> new Sheet(
                        channel,
                        Cells.exact(
                                0,
                                () -> Stream.concat(
                                        Stream.of(new Row(0, List.of("start", channel, "unit", "nmi"))),
                                        Stream.concat(records.rows().get(), Stream.of(new Row(0, List.of("900"))))
                                                .mapMulti(new Nem12(channel, offset)::take)))))
                .toList();
    }

    private void take(Row record, Consumer<Row> out) {
        if (record.cell(0).equals("400")) {
            if (record.cell(3).startsWith("N")) {
                blank(whole(record, 1, day.size()) - 1, whole(record, 2, day.size()));
            }
            return;
        }
        day.forEach(out);
        day.clear();
        if (record.cell(0).equals("200")) {
            meter = record;
        } else if (record.cell(0).equals("300") && meter.cell(4).equals(channel)) {
            readDay(record);
        }
    }

    private void readDay(Row record) {
        int minutes = Math.max(1, whole(meter, 8, 1440));
        int count = 1440 / minutes;
        if (record.cells().size() < count + 2 || record.cell(count + 2).matches("[\\d.]+")) {
            throw new UnreadableTable(
                    record.line(),
                    "this NEM12 record should have " + count + " values, for intervals of " + minutes
                            + " minutes. Ask for the file again.");
        }
        for (int i = 0; i < count; i++) {
            day.add(new Row(
                    record.line(),
                    List.of(
                            record.cell(1) + "T" + LocalTime.MIN.plusMinutes((long) i * minutes) + offset,
                            record.cell(2 + i),
                            meter.cell(7),
                            meter.cell(1))));
        }
        if (record.cell(count + 2).startsWith("N")) {
            blank(0, count);
        }
    }

    private void blank(int from, int to) {
        for (int i = Math.max(0, from); i < to; i++) {
            Row row = day.get(i);
            day.set(i, new Row(row.line(), List.of(row.cell(0), "", row.cell(2), row.cell(3))));
        }
    }

    private static int whole(Row record, int field, int most) {
        if (!record.cell(field).matches("\\d{1,4}")) {
            throw new UnreadableTable(
                    record.line(),
                    "field " + (field + 1) + " of this NEM12 record is " + UnreadableTable.quote(record.cell(field))
                            + ", and should be a whole number. Ask for the file again.");
        }
        return Math.min(most, Integer.parseInt(record.cell(field)));
    }
}
