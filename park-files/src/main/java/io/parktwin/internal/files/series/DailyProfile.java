package io.parktwin.internal.files.series;

import io.parktwin.internal.core.time.Durations;
import io.parktwin.internal.core.time.Timeline;
import java.time.Instant;
import java.time.ZoneId;
import java.time.zone.ZoneOffsetTransition;

/**
 * The local clock's day in equal parts. A part that the clocks skip is left out, and one that they repeat is repeated.
 */
record DailyProfile(double[] parts, ZoneId zone) implements Signal {
    @Override
    public double mean(long fromSecond, long toSecond) {
        double sum = 0;
        for (long time = fromSecond; time < toSecond; ) {
            Instant instant = Instant.ofEpochSecond(time);
            ZoneOffsetTransition change = zone.getRules().nextTransition(instant);
            long ofDay = Math.floorMod(time + zone.getRules().getOffset(instant).getTotalSeconds(), Durations.DAY);
            int part = (int) (ofDay * parts.length / Durations.DAY);
            long partEnd = ((part + 1L) * Durations.DAY + parts.length - 1) / parts.length;
            long until = Math.min(
                    Math.min(toSecond, time + partEnd - ofDay), change == null ? toSecond : change.toEpochSecond());
            sum += parts[part] * ((double) (until - time) / (double) (toSecond - fromSecond));
            time = until;
        }
        return sum;
    }

    @Override
    public String whyUnknown(Timeline timeline, int step) {
        return "daily has an entry that is not a number.";
    }

    @Override
    public String describe(Timeline timeline) {
        return "a daily profile in " + parts.length + (parts.length == 1 ? " part" : " parts");
    }
}
