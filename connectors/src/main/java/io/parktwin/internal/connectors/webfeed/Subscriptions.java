package io.parktwin.internal.connectors.webfeed;

import io.parktwin.internal.core.feed.WebFeed;
import io.parktwin.internal.core.feed.WebFeeds;
import io.parktwin.internal.core.keys.Item;
import io.parktwin.internal.core.keys.Range;
import io.parktwin.internal.core.keys.Section;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;

/** The feeds of one park. Series that would make the same request share it. */
public final class Subscriptions implements WebFeeds {
    /** Beside a park file, and in a live run's folder. */
    static final String FOLDER = "feeds";

    private static final List<String> NAMES =
            List.of("entsoe", "energy-charts", "awattar", "open-meteo", "forecast-solar", "json");
    private static final Range LATITUDE = new Range(-90, true, 90, "from -90 to 90");
    private static final Range LONGITUDE = new Range(-180, true, 180, "from -180 to 180, east of Greenwich positive");
    private static final double USUAL_CELSIUS = 10;
    /** A public service is not asked more often than this. Forecast.Solar allows 12 requests an hour. */
    private static final long LEAST_EVERY_SECONDS = 300;

    private final Map<String, Subscription> byRequest = new HashMap<>();

    @Override
    public Optional<Column> read(Section series, Place place) {
        return series.get("feed").flatMap(item -> item.oneOf(NAMES)).map(name -> {
            Login login = Login.read(series, name.equals("entsoe") ? "ENTSOE_TOKEN" : "");
            boolean paid = series.has("token");
            Function<Provider, WebFeed> feed = provider -> subscription(name, provider, login, series, place);
            return switch (name) {
                case "entsoe" -> new Column(feed.apply(Entsoe.read(series)), JsonProvider.COLUMN, Kind.PRICE, 0, "EUR");
                case "open-meteo" -> {
                    String column = series.require("column", "temperature, ghi or wind_speed")
                            .flatMap(item -> item.oneOf(OpenMeteoApi.COLUMNS.keySet()))
                            .orElse("");
                    yield new Column(
                            feed.apply(new OpenMeteoApi(latitude(series, place), longitude(series, place), paid)),
                            column,
                            Kind.WEATHER,
                            column.equals("temperature") ? USUAL_CELSIUS : 0,
                            "");
                }
                case "forecast-solar" ->
                    new Column(
                            feed.apply(new ForecastSolar(
                                    latitude(series, place),
                                    longitude(series, place),
                                    Math.round(series.number(
                                            "tilt_deg",
                                            new Range(0, true, 90, "from 0 for flat to 90 for upright"),
                                            0)),
                                    Math.round(series.number(
                                            "azimuth_deg",
                                            new Range(
                                                    0, true, 360, "from 0 to 360, with 90 for east and 180 for south"),
                                            latitude(series, place) < 0 ? 0 : 180)),
                                    paid,
                                    place.zone())),
                            JsonProvider.COLUMN,
                            Kind.WEATHER,
                            0,
                            "");
                case "json" ->
                    new Column(
                            feed.apply(JsonProvider.ofSeries(series, login, place.zone())),
                            JsonProvider.COLUMN,
                            series.has("per") ? Kind.PRICE : Kind.OTHER,
                            0,
                            "");
                default ->
                    new Column(
                            feed.apply(JsonProvider.builtIn(name, series)), JsonProvider.COLUMN, Kind.PRICE, 0, "EUR");
            };
        });
    }

    private static double latitude(Section series, Place place) {
        return degrees(series, "latitude", LATITUDE, place.latitude());
    }

    private static double longitude(Section series, Place place) {
        return degrees(series, "longitude", LONGITUDE, place.longitude());
    }

    /** To about a hundred metres. */
    private static double degrees(Section series, String key, Range range, double parks) {
        Optional<Item> own = Double.isNaN(parks)
                ? series.require(key, "the park's, here or at the top of the file")
                : series.get(key);
        return Math.rint(1e3 * own.map(item -> item.number(range)).orElse(parks)) / 1e3;
    }

    private Subscription subscription(String name, Provider provider, Login login, Section series, Place place) {
        long every = series.seconds("every", provider.isDayAhead() ? 900 : 3600);
        if (every < (login.url().isEmpty() ? LEAST_EVERY_SECONDS : 1)) {
            series.error("every", "every is so short that the service would refuse the requests. Write 5min or more.");
        }
        Duration timeout = Duration.ofMillis(Math.round(1000 * series.fractionalSeconds("timeout", 20)));
        String layout =
                provider instanceof JsonProvider json ? json.layout().key() + " " + json.factor() : provider.name();
        String request = login.address(provider.request(0, 0, 0)) + " " + layout;
        String id = name + "-"
                + UUID.nameUUIDFromBytes(request.getBytes(StandardCharsets.UTF_8))
                        .toString()
                        .substring(0, 8);
        String folder = series.self().environment().get("PARKTWIN_FEEDS");
        return byRequest.computeIfAbsent(
                request,
                key -> new Subscription(
                        provider,
                        new WebClient(provider, login, timeout),
                        new Rhythm(every, provider.isDayAhead()),
                        id,
                        folder == null ? Path.of(place.folder(), FOLDER) : Path.of(folder)));
    }
}
