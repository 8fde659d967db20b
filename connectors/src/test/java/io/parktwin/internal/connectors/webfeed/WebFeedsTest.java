package io.parktwin.internal.connectors.webfeed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.parktwin.internal.connectors.json.JsonValue;
import io.parktwin.internal.core.feed.Interval;
import io.parktwin.internal.core.feed.WebFeed;
import io.parktwin.internal.core.problem.BadInput;
import io.parktwin.internal.core.problem.RunFailure;
import io.parktwin.internal.core.series.Series;
import io.parktwin.internal.core.series.SeriesTable;
import io.parktwin.internal.core.testing.Checkout;
import io.parktwin.internal.core.testing.FeedServer;
import io.parktwin.internal.core.time.Durations;
import io.parktwin.internal.files.parkfile.Purpose;
import io.parktwin.internal.files.series.SeriesNote;
import io.parktwin.internal.files.testing.ParkFolder;
import io.parktwin.internal.files.testing.TestOverrides;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WebFeedsTest {
    @TempDir
    Path folder;

    private final FeedServer server = new FeedServer();

    @AfterEach
    void stop() {
        server.close();
    }

    private void answerWith(String recorded) {
        String reply = Checkout.read(Checkout.shared("data/feeds/" + recorded));
        server.behaviour = request -> FeedServer.Reply.of(reply);
    }

    /** Each @ stands for the key that names the loopback server. */
    private Path park(String start, String end, String body) {
        return new ParkFolder(folder)
                .write(
                        "park.yaml",
                        ("format: 1\ntimezone: Europe/Berlin\nstep: 15min\nstart: " + start + "\nend: " + end
                                        + "\nlatitude: 50\nlongitude: 10\n" + body)
                                .replace("@", "url: \"" + server.url() + "\""));
    }

    private Path pricedBy(String start, String end, String keys) {
        return park(
                start,
                end,
                "devices:\n  works: {type: load, bus: electricity, demand: 1}\n  grid: {type: grid, bus: electricity, billing_unit_kwh: 1000, import: {price: {"
                        + keys + "}}}\n");
    }

    private static double[] values(Path park, int series) {
        SeriesTable table = ParkFolder.study(park).series();
        return IntStream.range(0, table.timeline().steps())
                .mapToDouble(table.series().get(series)::at)
                .toArray();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
    entsoe-two-auctions.xml | entsoe, auction: 2 | 2026-02-02 | 1 | 10320.02
    entsoe-two-auctions.xml | entsoe             | 2026-02-02 | 1 | 10343.36
    entsoe-two-auctions.xml | entsoe, auction: 2 | 2026-02-03 | 1 | 9270.53
    entsoe-two-auctions.xml | entsoe             | 2026-02-03 | 1 | 9453.70
    entsoe-overlap.xml      | entsoe             | 2024-10-06 | 4 | 1317.55
    entsoe-overlap.xml      | entsoe             | 2024-10-07 | 4 | 2009.28
    entsoe-overlap.xml      | entsoe, auction: 2 | 2024-10-06 | 1 | 5737.61
    entsoe-overlap.xml      | entsoe, auction: 2 | 2024-10-07 | 1 | 8161.95
    entsoe-mixed.xml        | entsoe             | 2024-10-06 | 1 | 3694.72
    entsoe-mixed.xml        | entsoe             | 2024-10-07 | 1 | 7066.28
    entsoe-mixed.xml        | entsoe             | 2024-10-08 | 4 | 1691.96
    """)
    void eachDayOfARecordedReplyOfEntsoeHasItsSum(
            String reply, String feed, LocalDate day, int stepsAPrice, double sum) {
        answerWith(reply);
        assertThat(DoubleStream.of(values(
                                        pricedBy(
                                                day.toString(),
                                                day.plusDays(1).toString(),
                                                "@, zone: DE-LU, feed: " + feed),
                                        0))
                                .sum()
                        / stepsAPrice)
                .isCloseTo(sum, within(1e-6));
        assertThat(server.requests)
                .singleElement()
                .asString()
                .contains(
                        "/api?documentType=A44",
                        "in_Domain=10Y1001A1001A82H",
                        "periodEnd=" + day.toString().replace("-", "") + "2");
    }

    @Test
    void pricesArriveInTheGridsBillingUnitWithTheirMarkupAndARunRepeatsOffline() {
        answerWith("energy-charts.json");
        assertThat(DoubleStream.of(values(
                                        pricedBy("2024-12-10", "2024-12-12", "feed: energy-charts, zone: DE-LU, @"), 0))
                                .sum()
                        / 4)
                .isCloseTo(9995.35, within(1e-6));
        Path perKwh = park("2024-12-10", "2024-12-11", """
    devices:
      works: {type: load, bus: electricity, demand: 1}
      grid: {type: grid, bus: electricity, import: {price: {feed: energy-charts, zone: DE-LU, scale: 1.19, markup: 0.15, @}}}
    """);
        server.close();
        assertThat(values(perKwh, 0)[0]).isCloseTo(0.09285 * 1.19 + 0.15, within(1e-12));
        assertThat(server.requests).containsExactly("/price?bzn=DE-LU&start=1733785200&end=1733958000");
    }

    @Test
    void oneRequestGivesTheWeatherForSunWindAndHeatPumpAndTheDispatcherHasToForecastIt() {
        answerWith("open-meteo.json");
        Path park = park("2026-03-02", "2026-03-05", """
    weather: {feed: open-meteo, @}
    devices:
      grid: {type: grid, bus: electricity, import: {price: 1}, export: {}}
      pv: {type: pv, capacity_kw: 10}
      wind: {type: wind_turbine, capacity_kw: 10}
      pump: {type: heat_pump, capacity_kw: 10}
      halls: {type: load, bus: heat, demand: 5}
    """);
        Map<String, SeriesNote> notes =
                ParkFolder.load(park).series().stream().collect(Collectors.toMap(SeriesNote::name, note -> note));
        JsonValue hourly = JsonValue.of(Checkout.read(Checkout.shared("data/feeds/open-meteo.json")))
                .get("hourly");
        assertThat(notes.get("weather.temperature").series().values())
                .hasSize(4 * 72)
                .startsWith(3.2, 3.2, 3.2, 3.2, 2.3);
        assertThat(notes.get("weather.wind_speed").series().at(0)).isCloseTo(4.3 / 3.6, within(1e-9));
        assertThat(notes.get("weather.ghi").series().at(4 * 11))
                .as("the hour up to noon")
                .isEqualTo(hourly.get("shortwave_radiation").numbers()[12])
                .isPositive();
        assertThat(notes.get("pv.availability").highest()).isBetween(0.3, 1.0);
        assertThat(ParkFolder.study(park).series().series()).hasSize(3).allMatch(Series::isUncertain);
        assertThat(server.requests).hasSize(1);
    }

    @Test
    void forecastSolarsUnevenStampsKeepEachDaysEnergy() {
        answerWith("forecast-solar.json");
        double[] share = values(park("2024-04-26", "2024-04-28", """
    devices:
      grid: {type: grid, bus: electricity, import: {price: 1}, export: {}}
      pv: {type: pv, capacity_kw: 1, availability: {feed: forecast-solar, tilt_deg: 30, azimuth_deg: 90, @}}
    """), 0);
        assertThat(Arrays.stream(share, 0, 96).sum() / 4).isCloseTo(6.660, within(1e-9));
        assertThat(Arrays.stream(share, 96, 192).sum() / 4).isCloseTo(5.338, within(1e-9));
        assertThat(server.requests).containsExactly("/estimate/50.0/10.0/30/-90/1?time=iso8601");
    }

    @Test
    void aLongPeriodIsFetchedInPagesAndALongerOneOnlyFetchesWhatIsNew() {
        server.behaviour = request -> FeedServer.Reply.of(LongStream.iterate(
                        FeedServer.parameter(request, "start"),
                        from -> from < FeedServer.parameter(request, "end"),
                        from -> from + 3_600_000)
                .mapToObj(from -> "{\"start_timestamp\": " + from + ", \"end_timestamp\": " + (from + 3_600_000)
                        + ", \"marketprice\": -5}")
                .collect(Collectors.joining(",", "{\"data\": [", "]}")));
        assertThat(values(pricedBy("2025-02-01", "2025-08-01", "feed: awattar, @"), 0))
                .containsOnly(-5);
        assertThat(server.requests).hasSize(2);
        assertThat(values(pricedBy("2025-01-01", "2025-09-01", "feed: awattar, @"), 0))
                .containsOnly(-5);
        assertThat(server.requests.subList(2, server.requests.size()))
                .extracting(request ->
                        (FeedServer.parameter(request, "end") - FeedServer.parameter(request, "start")) / 86_400_000)
                .containsExactly(31L, 31L);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
    times: "rows.*.at", values: "rows.*.p.eur" | {"rows": [{"at": "2025-10-26T02:00", "p": {"eur": 1}}, {"at": "2025-10-26T02:00", "p": {"eur": "2"}}]}
    times: "*.0", values: "*.1"                | [[1761436800000, 1], [1761440400000, 2]]
    values: by_time, stamps: end               | {"by_time": {"2025-10-26T01:00Z": 1, "1761444000": 2}}
    times: t, values: v, timezone: UTC         | {"t": ["2025-10-26 00:00", "2025-10-26 01:00"], "v": [1, 2]}
    """)
    void anyJsonIsDescribedByItsKeys(String keys, String reply) {
        server.behaviour = request -> FeedServer.Reply.of(reply);
        Path park = pricedBy(
                "2025-10-26T00:00Z",
                "2025-10-26T02:00Z",
                "feed: json, per: MWh, token: abc123, headers: {Authorization: \"Bearer {token}\"}, url: \""
                        + server.url() + "/day/{from_date}?to={to}\", " + keys);
        assertThat(values(park, 0)).containsExactly(new double[] {1, 1, 1, 1, 2, 2, 2, 2}, within(1e-12));
        assertThat(server.requests).containsExactly("/day/2025-10-26?to=2025-10-26T02:00:00Z Bearer abc123");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
    401 | <Reason><text>Bad token sesame-42</text></Reason>                                   | false | it refuses the login. Check token. It says: Bad token ***
    200 | <Acknowledgement_MarketDocument><text>No matching data found</text></Acknowledgement_MarketDocument> | false | the service has no data, and the period is
    200 | <html>sesame-42                                                                     | false | its reply cannot be read: it is not XML
    200 | <!DOCTYPE a [<!ENTITY b "c">]><Publication_MarketDocument/>                         | false | its reply cannot be read: it is not XML
    302 | moved                                                                               | false | it has moved
    429 | slow down                                                                           | true  | too many requests. Try again in 10min
    503 | maintenance                                                                         | true  | it answers with status 503
    0   | never                                                                               | true  | has not answered within 0.3 s
    """)
    void aFailureNamesItsCauseAndNeverTheToken(int status, String body, boolean outage, String words) {
        server.behaviour = request -> status == 0 ? null : new FeedServer.Reply(status, body, "");
        Path park = pricedBy(
                "2025-01-01",
                "2025-01-02",
                "feed: entsoe, zone: NL, token: sesame-42, @" + (status == 0 ? ", timeout: 0.3s" : ""));
        assertThatThrownBy(() -> ParkFolder.load(park))
                .isInstanceOf(outage ? RunFailure.class : BadInput.class)
                .hasMessageContainingAll("park.yaml:10", "ENTSO-E prices of NL", words)
                .hasMessageNotContaining("sesame");
        assertThat(folder.resolve("feeds")).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
    feed: energy-charts, zone: NL | 200 | {"unix_seconds": [1735686000, 1735689600], "price": [999999, 999999]} | cannot be true, such as 999.999 for a kWh
    feed: energy-charts, zone: NL | 403 | {} | it wants a login, and none is given
    feed: open-meteo, column: ghi, latitude: 50, longitude: 8 | 200 | {"utc_offset_seconds": 0, "hourly_units": {}, "hourly": {"time": [1735686000, 1735689600], "temperature_2m": [-9999, -9999]}} | such as -9999 for temperature
    """)
    void whatCannotBeTrueIsNotTaken(String keys, int status, String body, String words) {
        server.behaviour = request -> new FeedServer.Reply(status, body, "");
        assertThat(ParkFolder.errors(pricedBy("2025-01-01", "2025-01-02", keys + ", @")))
                .contains(words);
    }

    @Test
    void mistakesInAFeedsKeysAreNamedBeforeAnythingIsFetched() {
        assertThat(ParkFolder.errors(park("2025-01-01", "2025-01-02", """
    devices:
      a: {type: grid, bus: electricity, import: {price: {feed: entso, zone: NL}}}
      b: {type: grid, bus: heat, import: {price: {feed: entsoe, zone: DE_LU, @}}}
      c: {type: grid, bus: gas, import: {price: {feed: json, url: "ftp://127.0.0.1", values: v}}}
      d: {type: load, bus: heat, demand: {feed: open-meteo, column: rain, @}}
    """)))
                .contains(
                        "Did you mean entsoe?",
                        "Did you mean DE-LU?",
                        "url is no web address",
                        "column \"rain\" is not known");
        assertThat(server.requests).isEmpty();
    }

    /** The last character of an Energy Identification Code checks the others. */
    @Test
    void everyBiddingZoneHasAValidCode() {
        String alphabet = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ-";
        assertThat(JsonProvider.resource("entsoe.yaml").lines().skip(1).map(line -> line.split(": ", -1)[1]))
                .hasSizeGreaterThan(30)
                .allSatisfy(code -> assertThat(code.charAt(15))
                        .as(code)
                        .isEqualTo(alphabet.charAt(36
                                - (IntStream.range(0, 15)
                                                        .map(i -> (16 - i) * alphabet.indexOf(code.charAt(i)))
                                                        .sum()
                                                - 1)
                                        % 37)));
    }

    @Test
    void aLiveFeedWaitsForTomorrowsPricesBacksOffAndIsNotAskedAgainAfterARestart() throws IOException {
        long midnight = Instant.parse("2025-01-01T23:00:00Z").getEpochSecond();
        Supplier<WebFeed> start = () -> {
            WebFeed feed = ParkFolder.load(
                            pricedBy("2025-01-01", "2025-01-02", "feed: energy-charts, zone: AT, @"),
                            TestOverrides.overriding().from("2025-01-01T08:00").purpose(Purpose.LIVE))
                    .sources()
                    .feeds()
                    .get(0);
            feed.keepIn(folder.resolve("run").toString(), 2 * Durations.DAY);
            return feed;
        };
        server.behaviour = request -> FeedServer.hourlyPrices(request, midnight, hour -> 80);
        long published = midnight - 11 * 3600 - 900;
        assertThat(start.get().poll(midnight - 16 * 3600)).isEqualTo(published);
        WebFeed feed = start.get();
        assertThat(feed.poll(midnight - 15 * 3600)).isEqualTo(published);
        assertThat(feed.rows("value")).last().isEqualTo(new Interval(midnight - 3600, midnight, 0.08));
        assertThat(server.requests).hasSize(1);
        assertThat(feed.poll(published)).as("tomorrow's are late").isEqualTo(published + 900);

        server.behaviour = request -> FeedServer.Reply.of("{");
        assertThat(LongStream.iterate(published + 900, feed::poll).limit(4).map(due -> due - published - 900))
                .containsExactly(0L, 10L, 30L, 70L);
        assertThat(feed.trouble()).contains("it is not JSON");
        server.behaviour = request -> new FeedServer.Reply(429, "", "3000");
        assertThat(feed.poll(published + 1000)).isEqualTo(published + 4000);

        server.behaviour = request -> FeedServer.hourlyPrices(request, Long.MAX_VALUE, hour -> 90);
        LongStream.range(0, 5).forEach(day -> feed.poll(midnight + day * Durations.DAY));
        assertThat(feed.trouble()).isEmpty();
        try (Stream<Path> files = Files.walk(folder.resolve("run"))) {
            List<Path> days = files.filter(Files::isRegularFile).sorted().toList();
            assertThat(days)
                    .extracting(day -> day.getFileName().toString())
                    .containsExactly("2025-01-03.csv", "2025-01-04.csv", "2025-01-05.csv");
            assertThat(Checkout.read(days.get(0)))
                    .contains("\n2025-01-03T23:00:00Z,2025-01-04T05:00:00Z,2025-01-04T06:00:00Z,value,0.09\n");
        }
    }
}
