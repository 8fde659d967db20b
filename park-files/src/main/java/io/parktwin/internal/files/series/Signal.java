package io.parktwin.internal.files.series;

import io.parktwin.internal.core.time.Timeline;
import io.parktwin.internal.files.table.Site;
import org.jspecify.annotations.Nullable;

/** A quantity over time, before it is put on the park's steps. */
interface Signal {
    /** A series of which nothing is known until meters give it. */
    Signal FROM_METERS = new Signal() {
        @Override
        public double mean(long fromSecond, long toSecond) {
            return Double.NaN;
        }

        @Override
        public String whyUnknown(Timeline timeline, int step) {
            return "only meters give it.";
        }

        @Override
        public String describe(Timeline timeline) {
            return "worked out from the meters";
        }

        @Override
        public long firstSecond() {
            return Long.MAX_VALUE / 2;
        }
    };

    /** The mean over a stretch of time, or NaN if a part of it is not known. */
    double mean(long fromSecond, long toSecond);

    /** Why {@link #mean} is NaN for a step, and what to do about it. */
    String whyUnknown(Timeline timeline, int step);

    /** What was read, in a few words. */
    String describe(Timeline timeline);

    /** The start and end of the row that holds a second, or null if it has no rows there. */
    default long @Nullable [] rowAt(long second) {
        return null;
    }

    /** The unit that its file states, if it was converted from that. */
    default String unit() {
        return "";
    }

    /** Before this, nothing is known of it. */
    default long firstSecond() {
        return Long.MIN_VALUE / 2;
    }

    /** Where it was recorded, if it is from a weather file. */
    default @Nullable Site site() {
        return null;
    }
}
