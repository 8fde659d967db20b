package io.parktwin.internal.connectors.webfeed;

import io.parktwin.internal.core.feed.Interval;
import java.util.List;
import java.util.Map;

/** How one web service is asked, and how it answers. */
interface Provider {
    /** More than any day-ahead market's cap, in any currency that the services use. */
    double HIGHEST_PRICE_PER_KWH = 100;

    /** The service and what it is asked for, with no secret. */
    String name();

    /** The path and query for a stretch of time, without the token. Two series for which it is the same share their requests. */
    Request request(long fromSecond, long toSecond, long nowSecond);

    /** The rows of each column in a reply, in any order.
     *
     * @throws MalformedJson if it is not what the service sends
     */
    Map<String, List<Interval>> read(byte[] reply);

    /** The longest stretch that one request may ask for. */
    long pageSeconds();

    /** Whether it publishes each day's values once, at about 12:45 on the day before. */
    boolean isDayAhead();

    /** Whether a column can have a value. Some services write -9999 where they have none. */
    default boolean isPlausible(String column, double value) {
        return !isDayAhead() || Math.abs(value) <= HIGHEST_PRICE_PER_KWH;
    }

    /** Whether a reply with an error status only says that there are no data for that time. */
    default boolean meansNoData(int status, String reply) {
        return false;
    }

    /** A request.
     *
     * @param base the service's own address, which the key {@code url} replaces
     * @param path may hold {@code {token}}, as the query may
     */
    record Request(String base, String path, String query) {}
}
