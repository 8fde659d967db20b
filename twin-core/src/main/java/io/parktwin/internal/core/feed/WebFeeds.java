package io.parktwin.internal.core.feed;

import io.parktwin.internal.core.keys.Section;
import java.time.ZoneId;
import java.util.Optional;

/** Reads the series that have the key {@code feed}. The implementation is found by {@link ServiceLoader}, and each park that is loaded gets its own. */
public interface WebFeeds {
    /** Where the park is. The latitude and longitude are NaN if it does not say. */
    record Place(String folder, ZoneId zone, double latitude, double longitude) {}

    /** What a column holds. */
    enum Kind {
        /** Money for a kWh. */
        PRICE,
        /** A forecast of the weather, or of what follows from it. */
        WEATHER,
        OTHER
    }

    /** One quantity that a feed gives.
     *
     * @param usual stands in for it until the feed has first answered
     * @param currency of a price; empty if the service does not say
     */
    record Column(WebFeed feed, String name, Kind kind, double usual, String currency) {}

    /** Reads a series' keys, and does not connect yet. It is empty after a mistake has been reported. */
    Optional<Column> read(Section series, Place place);
}
