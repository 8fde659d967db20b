package io.parktwin.internal.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.parktwin.internal.core.testing.Checkout;
import io.parktwin.internal.files.testing.SampleParks;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Made-up files of the kinds that utilities and portals send. */
class ExportsTest extends CliTest {
    private static final Path EXPORTS = Checkout.ROOT.resolve("park-files/src/test/resources/exports");

    static List<String> kinds() throws IOException {
        try (Stream<Path> all = Files.list(EXPORTS)) {
            return all.map(path -> path.getFileName().toString()).sorted().toList();
        }
    }

    private static JsonNode expected(String kind) throws IOException {
        return new ObjectMapper()
                .readTree(EXPORTS.resolve(kind + "/expected.json").toFile())
                .get(0)
                .get("expect");
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void eachGivesItsAnswer(String kind) throws IOException {
        Cli.Result result = cli.dispatch(EXPORTS.resolve(kind));
        assertThat(result.status()).as(result.err()).isZero();
        assertThat(result.at("steps")).isEqualTo(expected(kind).get("steps").asDouble());
        assertThat(result.at("cost.total"))
                .isCloseTo(expected(kind).get("cost.total").asDouble(), within(1e-3));
    }

    private Cli.Result init(String zone, Object... more) {
        return cli.run(
                Stream.concat(Stream.of("init", folder.resolve("site"), "--timezone", zone, "--from"), Stream.of(more))
                        .map(String::valueOf)
                        .toArray(String[]::new));
    }

    /** The draft buys at 0.25, where the cases buy at 1. */
    @ParameterizedTest
    @CsvSource(textBlock = """
            autumn-hour-once, m.csv, Europe/Vienna, kWh
            counter-rounded-reading, m.csv, Europe/Vienna, readings of a counter
            day-and-night-registers, m.csv, Europe/Brussels, Offtake Night and Offtake Day: used
            day-rows-uk48, m.csv, Europe/London, every 30min
            empty-twin-row, m.csv, Europe/Vienna, stamped at the start
            green-button-xml, m.xml, America/Los_Angeles, Wh
            home-assistant-unavailable, history.csv, UTC, with no unit stated
            influx-start-stop, q.csv, UTC, _value: used
            nem12, m.csv, Australia/Brisbane, E1: used
            second-block, m.csv, Europe/Vienna, every 15min
            settlement-period, m.csv, Europe/London, every 30min
            several-files, m-1.csv m-2.csv, Europe/Vienna, 2025-01-13 00:00 to 2025-01-15 00:00
            solaredge-json, e.json, Europe/Vienna, Wh
            zip, m.zip, Europe/Vienna, kw: used
            """)
    void initWritesAParkThatRunsOnThem(String kind, String files, String zone, String said) throws IOException {
        Cli.Result result = init(
                zone,
                Stream.of(files.split(" ", -1))
                        .map(EXPORTS.resolve(kind)::resolve)
                        .toArray());
        assertThat(result.status()).as(result.err()).isZero();
        assertThat(result.out()).contains(said);
        assertThat(4 * cli.dispatch(folder.resolve("site")).at("cost.total"))
                .isCloseTo(
                        expected(kind).get("cost.total").asDouble(),
                        withinPercentage(kind.startsWith("home") ? 3 : 1e-3));
    }

    private Path hours(String name, String header, IntFunction<String> cells) {
        return cli.write(
                name,
                IntStream.range(0, 48)
                        .mapToObj(hour -> LocalDateTime.of(2025, 6, 2, 0, 0).plusHours(hour) + "," + cells.apply(hour))
                        .collect(Collectors.joining("\n", header + "\n", "")));
    }

    @Test
    void initGivesEachFileItsRoleAndLeavesOutWhatItCannotRead() {
        Cli.Result result = init(
                "Europe/Berlin",
                hours(
                        "my meter.csv",
                        "time,Voltage (V),\"Load: all, #1 [MW]\",Solar (W),Heat (kWh)",
                        hour -> "230,0.1," + (hour % 24 == 12 ? 40_000 : 0) + ",9"),
                hours("spot.csv", "time,Day-ahead [EUR/MWh]", hour -> "200"),
                cli.write("bill.pdf", "%PDF-1.7"));
        assertThat(result.status()).as(result.err()).isZero();
        assertThat(result.out())
                .contains(
                        "Solar (W): used as the output of PV",
                        "Voltage (V): not used",
                        "used as the price of electricity",
                        "used as the load of heat");
        assertThat(result.err()).contains("bill.pdf: this looks like a PDF").doesNotContain("warning");
        assertThat(Arrays.stream(cli.dispatch(folder.resolve("site")).flows("grid", "electricity"))
                        .sum())
                .isCloseTo(4800 - 80, within(1e-3));
        assertThat(cli.check(folder.resolve("site")).at("series.price.mean")).isEqualTo(0.2);
        assertThat(init("Europe/Berlin", folder.resolve("spot.csv")).err()).contains("exists already");
    }

    @Test
    void initFindsTheSeriesAmongOtherLists() {
        Cli.Result result = init(
                "UTC",
                cli.write("a.json", """
                {"updated": "2025-06-01T11:00:00Z", "version": 2, "means": [{"area": "NL", "price": 9}],
                 "entries": [{"start": "2025-06-02T00:00:00Z", "price": {"NL": 0.1}}, {"start": "2025-06-02T01:00:00Z", "price": {"NL": 0.3}}]}
                """),
                hours("w.csv", "time,ghi,temperature", hour -> "400,20"),
                cli.write("b.csv", """
                ,Total,Frequency
                ,Analog,Analog
                DD.MM.YYYY hh:mm,[kWh],[Hz]
                02.06.2025 00:00,6000.5,50
                02.06.2025 01:00,6001.5,50
                02.06.2025 02:00,6003.5,50
                """));
        assertThat(result.out())
                .as(result.err())
                .contains("Total: used as the load", "readings of a counter", "used as the park's weather");
        assertThat(cli.dispatch(folder.resolve("site")).at("cost.total")).isCloseTo(0.1 + 2 * 0.3, CLOSE);
    }

    @Test
    void initAsksForWhatAFileLeavesOpen() {
        Path file = cli.write("a.csv", "time,kw\n03/04/2025 00:00,1\n03/04/2025 01:00,2\n");
        assertThat(init("UTC", file).err()).contains("date_order: dmy", "--with KEY=VALUE");
        assertThat(init("UTC", file, "--with", "time_column=none").err()).contains("only from files that have times");
        assertThat(folder.resolve("site")).doesNotExist();
        assertThat(init("UTC", file, "--with", "date_ordr=dmy").err()).contains("Did you mean date_order?");
        assertThat(init("UTC", file, "--with", "date_order=dmy").out())
                .contains("2025-04-03 00:00 to 2025-04-03 02:00");
    }

    @Test
    void checkDrawsEachSeries() {
        hours("a.csv", "time,</script>", hour -> String.valueOf(hour % 24));
        Path park = cli.write("park.yaml", SampleParks.readingACsv("step: 1h", "column: </script>"));
        Path page = folder.resolve("series.html");
        assertThat(cli.run("check", park.toString(), "--page", page.toString()).out())
                .contains("drawn in");
        assertThat(Cli.read(page))
                .contains("load.demand, the mean day", "\"y\":[0.0,1.0,2.0,", "column \\u003c/script> of a.csv");
        assertThat(cli.run("check", park.toString(), "--page", park.toString()).status())
                .isEqualTo(2);
    }
}
