package io.parktwin.internal.files.table;

import io.parktwin.internal.core.time.Durations;
import io.parktwin.internal.files.cells.UnreadableTable;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.BitSet;
import java.util.PrimitiveIterator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Collects the times of a table's rows. They are put on the calendar only at the end, since any row may settle the date order. */
final class Times {
    private static final int AMBIGUOUS_ORDER = 1 << 20;

    private final Places places;

    /** By row, packed into one long: year, day and month as written, whether their order is ambiguous, and second of day. */
    private final LongStream.Builder starts = LongStream.builder();

    private final IntStream.Builder offsets = IntStream.builder();

    /** The same for the rows that say where they end. */
    private final LongStream.Builder ends = LongStream.builder();

    private final BitSet hasEnd = new BitSet();
    private final BitSet dateAlone = new BitSet();
    private final BitSet numbered = new BitSet();
    private final BitSet atTwentyFour = new BitSet();
    private int rows;
    private int dayFirstLine;
    private int monthFirstLine;
    private @Nullable UnreadableTable ambiguityError;

    Times(Places places) {
        this.places = places;
    }

    void add(RowTime row, int line, String text) {
        TimestampParts time = row.start();
        if (time.open()) {
            dayFirstLine = dayFirstLine == 0 && time.first() > 12 ? line : dayFirstLine;
            monthFirstLine = monthFirstLine == 0 && time.second() > 12 ? line : monthFirstLine;
            if (ambiguityError == null && time.first() != time.second()) {
                ambiguityError = new UnreadableTable(
                        line,
                        text + " may have its day or its month first, and no day in the file is above 12."
                                + " Give the series date_order: dmy or date_order: mdy.");
            }
        }
        starts.add(pack(time));
        offsets.add(time.offset());
        if (row.end() != null) {
            ends.add(pack(row.end()));
            hasEnd.set(rows);
        }
        if (time.ofDay() < 0) {
            dateAlone.set(rows);
        } else if (row.numbered()) {
            numbered.set(rows);
        } else if (time.ofDay() == Durations.DAY) {
            atTwentyFour.set(rows);
        }
        rows++;
    }

    private static long pack(TimestampParts time) {
        return (long) (time.year() * 10_000 + time.first() * 100 + time.second()) << 32
                | (time.open() ? AMBIGUOUS_ORDER : 0)
                | Math.max(0, time.ofDay());
    }

    /** {@code blocks} has the first row of each block, sheet or file. */
    ClockTimes finish(int[] lines, BitSet blocks, IntPredicate isEmpty) {
        if (dayFirstLine > 0 && monthFirstLine > 0) {
            throw new UnreadableTable(
                    Math.max(dayFirstLine, monthFirstLine),
                    places.name(dayFirstLine) + " has the day first, and " + places.name(monthFirstLine)
                            + " the month. Write all dates one way.");
        } else if (ambiguityError != null && dayFirstLine + monthFirstLine == 0) {
            throw ambiguityError;
        }
        long[] seconds = starts.build().toArray();
        for (int row = 0; row < rows; row++) {
            seconds[row] = unpack(seconds[row], lines[row]);
        }
        return new ClockTimes(
                seconds, offsets.build().toArray(), lines, blocks, numbered, dateAlone, atTwentyFour, isEmpty);
    }

    /** By row, how many seconds it says it covers, or 0. It is empty if no row says. */
    int[] lengths(ClockTimes starts) {
        int[] lengths = new int[hasEnd.isEmpty() ? 0 : rows];
        PrimitiveIterator.OfLong next = ends.build().iterator();
        for (int row = hasEnd.nextSetBit(0); row >= 0; row = hasEnd.nextSetBit(row + 1)) {
            long end = next.nextLong();
            long start = starts.seconds()[row];
            // An end at midnight belongs to the next day. Any other that lies before its start is in the hour that
            // comes twice.
            long length = end >> 32 != 0
                    ? unpack(end, starts.lines()[row]) - start
                    : (end == 0 ? Durations.DAY : end) - Math.floorMod(start, Durations.DAY);
            lengths[row] = (int) Math.max(0, Math.min(Integer.MAX_VALUE, length));
        }
        return lengths;
    }

    private long unpack(long packed, int line) {
        int date = (int) (packed >> 32);
        boolean swap = (packed & AMBIGUOUS_ORDER) != 0 && dayFirstLine > 0;
        int month = swap ? date % 100 : date / 100 % 100;
        int day = swap ? date / 100 % 100 : date % 100;
        try {
            return LocalDate.of(date / 10_000, month, day).toEpochDay() * Durations.DAY
                    + (packed & (AMBIGUOUS_ORDER - 1));
        } catch (DateTimeException e) {
            throw new UnreadableTable(
                    line,
                    "there is no day " + day + " of month " + month + " in " + date / 10_000
                            + ". Correct the date, or date_order.");
        }
    }
}
