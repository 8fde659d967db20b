package io.parktwin.internal.core.feed;

import java.util.List;

/** One request to a web service for prices or weather, with all that it has answered. Several series may share it. */
public interface WebFeed {
    /** The service and what it is asked for, with no secret. */
    String name();

    /** Makes sure that it has a stretch of time. What an earlier run has fetched is not fetched again.
     *
     * @throws RunFailure if the service cannot be read, or has nothing for that time
     */
    void require(long fromSecond, long toSecond);

    /** Has each forecast kept in a live run's folder from now on, and takes up the last one that is there. */
    void keepIn(String runFolder, long retentionSeconds);

    /** Asks for the coming days if that is due, and returns the second at which it is due next. A failure only shows in {@link #trouble}. */
    long poll(long nowSecond);

    /** Why the last poll failed; empty if it did not. */
    String trouble();

    /** What it has of a column, in order of time and without overlaps. Any thread may call it. */
    List<Interval> rows(String column);
}
