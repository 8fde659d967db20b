package io.parktwin.internal.core.feed;

import io.parktwin.internal.core.keys.Item;
import io.parktwin.internal.core.keys.Section;
import java.time.ZoneId;
import java.util.SortedMap;

/** A kind of server that a series can be read from. Implementations are found by {@link ServiceLoader}. */
public interface Feed {
    /** The key that picks this feed in a series, such as {@code influx}. */
    String key();

    /** Reads the feed's own keys of a series. It does not connect yet. */
    Query read(Section series);

    /** Fetches readings by epoch second. It may leave out those outside the span. */
    interface Fetch {
        /**
         * Fetches the readings. Relative paths start from {@code folder}, the park file's; {@code zone} is the park's.
         *
         * @throws RunFailure if the server cannot be read
         */
        SortedMap<Long, Double> read(String folder, ZoneId zone, long fromSecond, long toSecond);
    }

    /**
     * Where on a server a series is.
     *
     * @param item where to report what is wrong with it
     * @param origin the series in a few words, with no secret
     */
    record Query(Item item, String origin, Fetch fetch) {}
}
