package io.parktwin.internal.files.series;

import io.parktwin.internal.core.feed.WebFeeds;
import io.parktwin.internal.core.keys.Range;
import io.parktwin.internal.core.keys.Section;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the keys of a series that comes from a web service. */
public final class FeedKeys {
    private final WebFeeds.Place place;
    private final String currency;
    private final Optional<WebFeeds> feeds = ServiceLoader.load(WebFeeds.class).findFirst();

    public FeedKeys(WebFeeds.Place place, String currency) {
        this.place = place;
        this.currency = currency;
    }

    @Nullable
    Form read(Section series, Rows.Gaps gaps) {
        WebFeeds.Column column = feeds.flatMap(all -> all.read(series, place)).orElse(null);
        if (column == null) {
            series.entries().keySet().forEach(series::get);
            return null;
        }
        series.get("stamps").ifPresent(item -> item.oneOf(List.of("start", "end")));
        if (series.has("counter")) {
            series.error("counter", "a feed gives no counter readings. Remove counter.");
        }
        if (!column.currency().isEmpty()
                && !Set.of("", "€", column.currency()).contains(currency.toUpperCase(Locale.ROOT))
                && !series.has("scale")) {
            series.self()
                    .warning("the feed's prices are mostly in " + column.currency() + ", and the park counts in "
                            + currency + ". Give the series a scale with the rate of exchange, or scale: 1.");
        }
        return new Form.Fed(
                column, series.number("markup", Range.ANY, 0), series.number("stand_in", Range.ANY, Double.NaN), gaps);
    }
}
