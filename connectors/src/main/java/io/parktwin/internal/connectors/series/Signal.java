package io.parktwin.internal.connectors.series;

import io.parktwin.internal.core.time.Timeline;

/** A quantity over time, before it is put on the park's steps. */
interface Signal {
    /** The mean over a stretch of time, or NaN if a part of it is not known. */
    double mean(long fromSecond, long toSecond);

    /** Why {@link #mean} is NaN for a step, and what to do about it. */
    String whyUnknown(Timeline timeline, int step);

    /** What was read, in a few words. */
    String describe(Timeline timeline);
}
