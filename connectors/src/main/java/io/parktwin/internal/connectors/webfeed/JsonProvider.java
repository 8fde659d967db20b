package io.parktwin.internal.connectors.webfeed;

import static java.util.Objects.requireNonNull;

import io.parktwin.internal.connectors.json.JsonValue;
import io.parktwin.internal.core.feed.Interval;
import io.parktwin.internal.core.keys.Item;
import io.parktwin.internal.core.keys.Section;
import io.parktwin.internal.core.time.Durations;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** A service that is described by data: by a series' own keys, or by a file beside this class.
 *
 * @param template its request, with the stretch of time and the zone left open
 * @param factor takes its numbers to money for a kWh, if they are prices
 */
record JsonProvider(
        String name,
        Provider.Request template,
        JsonLayout layout,
        double factor,
        long pageSeconds,
        boolean isDayAhead,
        Set<Integer> emptyStatuses)
        implements Provider {
    static final String COLUMN = "value";
    private static final Map<String, Double> PER_KWH = Map.of("kWh", 1.0, "MWh", 1e-3);
    private static final long USUAL_PAGE_SECONDS = 31L * Durations.DAY;

    /** Any JSON over HTTP. An address that does not name the time is asked once for all of it. */
    static JsonProvider ofSeries(Section series, Login login, ZoneId zone) {
        series.require("url", "https://example.com/prices?from={from}&to={to}");
        String host = login.url().replaceFirst("^https?://([^/?]*).*", "$1");
        return new JsonProvider(
                "JSON from " + login.masked(host),
                new Request(login.url(), "", ""),
                JsonLayout.read(series, zone),
                perKwh(series),
                login.url().contains("{from")
                        ? Math.max(3600, series.seconds("page", USUAL_PAGE_SECONDS))
                        : Integer.MAX_VALUE,
                false,
                Set.of());
    }

    /** A day-ahead market that comes with Parktwin. Its file lists the zones, each with its address. */
    static JsonProvider builtIn(String name, Section series) {
        Section file = series.self().parseFile(name, resource(name + ".yaml")).section();
        Map<String, Item> addresses = file.sectionOrEmpty("zones").entries();
        Optional<Item> given = file.has("usual_zone")
                ? series.get("zone").or(() -> file.get("usual_zone"))
                : series.require("zone", "DE-LU, or another bidding zone");
        String zone = given.flatMap(item -> addresses.isEmpty()
                        ? item.parsed(
                                text -> Optional.of(text).filter(word -> word.matches("[\\w-]{2,30}")),
                                "a bidding zone such as DE-LU")
                        : item.oneOf(addresses.keySet()))
                .orElse("");
        return new JsonProvider(
                file.text("title", name) + " prices of " + zone,
                new Request(
                        Optional.ofNullable(addresses.get(zone)).map(Item::text).orElse(file.text("address", "")),
                        file.text("path", ""),
                        file.text("query", "").replace("{zone}", zone)),
                JsonLayout.read(file, ZoneOffset.UTC),
                perKwh(file),
                file.seconds("page", USUAL_PAGE_SECONDS),
                true,
                file.get("no_data").stream()
                        .map(status -> status.count(100, 599))
                        .collect(Collectors.toSet()));
    }

    static String resource(String name) {
        try (InputStream in = requireNonNull(JsonProvider.class.getResourceAsStream(name))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static double perKwh(Section keys) {
        return keys.get("per")
                .flatMap(item -> item.oneOf(new TreeSet<>(PER_KWH.keySet())))
                .map(PER_KWH::get)
                .orElse(1.0);
    }

    @Override
    public Request request(long fromSecond, long toSecond, long nowSecond) {
        UnaryOperator<String> filled =
                text -> fill(fill(text, "from", fromSecond, fromSecond), "to", toSecond, toSecond - 1);
        return new Request(filled.apply(template.base()), template.path(), filled.apply(template.query()));
    }

    /** {@code daySecond} lies in the day that is named, so that an end at midnight names the day before. */
    private String fill(String text, String name, long second, long daySecond) {
        return text.replace("{" + name + "}", Instant.ofEpochSecond(second).toString())
                .replace("{" + name + "_s}", String.valueOf(second))
                .replace("{" + name + "_ms}", String.valueOf(1000 * second))
                .replace(
                        "{" + name + "_date}",
                        LocalDate.ofInstant(Instant.ofEpochSecond(daySecond), layout.zone())
                                .toString());
    }

    @Override
    public Map<String, List<Interval>> read(byte[] reply) {
        return Map.of(
                COLUMN,
                layout.rows(JsonValue.of(reply)).stream()
                        .map(row -> new Interval(row.fromSecond(), row.toSecond(), factor * row.value()))
                        .toList());
    }

    @Override
    public boolean meansNoData(int status, String reply) {
        return emptyStatuses.contains(status);
    }
}
