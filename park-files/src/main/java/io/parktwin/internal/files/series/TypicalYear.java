package io.parktwin.internal.files.series;

import io.parktwin.internal.core.time.Durations;
import io.parktwin.internal.core.time.Timeline;
import io.parktwin.internal.files.table.Site;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/** One year of rows that stands for every year, date by date. A 29 February that it lacks repeats the 28th. */
record TypicalYear(Rows rows, ZoneOffset offset) implements Signal {
    /** What to add to a second to get the same date and time in the rows. */
    private long shift(long second) {
        LocalDateTime time = LocalDateTime.ofEpochSecond(second, 0, offset);
        LocalDateTime start = LocalDateTime.ofEpochSecond(rows.firstSecond(), 0, offset);
        LocalDateTime same = time.withYear(start.getYear()).isBefore(start)
                ? time.withYear(start.getYear() + 1)
                : time.withYear(start.getYear());
        boolean lacking = same.getMonthValue() == 2
                && same.getDayOfMonth() == 29
                && rows.rowAt(same.toEpochSecond(offset)) == null;
        return same.minusDays(lacking ? 1 : 0).toEpochSecond(offset) - second;
    }

    @Override
    public double mean(long fromSecond, long toSecond) {
        double sum = 0;
        for (long from = fromSecond; from < toSecond; ) {
            long to = Math.min(
                    toSecond, from + Durations.DAY - Math.floorMod(from + offset.getTotalSeconds(), Durations.DAY));
            long shift = shift(from);
            sum += rows.mean(from + shift, to + shift) * ((double) (to - from) / (double) (toSecond - fromSecond));
            from = to;
        }
        return sum;
    }

    @Override
    public long @Nullable [] rowAt(long second) {
        long shift = shift(second);
        long[] row = rows.rowAt(second + shift);
        return row == null ? null : new long[] {row[0] - shift, row[1] - shift};
    }

    @Override
    public @Nullable Site site() {
        return rows.site();
    }

    @Override
    public String whyUnknown(Timeline timeline, int step) {
        return rows.origin() + " has no value for the date and time of " + timeline.clock(step)
                + ". Give it a whole year, or add gaps: interpolate, hold or zero.";
    }

    @Override
    public String describe(Timeline timeline) {
        return rows.origin() + ": a typical year";
    }

    @Override
    public String unit() {
        return rows.unit();
    }
}
