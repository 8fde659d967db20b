package io.parktwin.internal.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.parktwin.internal.app.cli.Console;
import io.parktwin.internal.app.cli.Main;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandsTest extends CliTest {
    private static final Path STARTER = Cli.PROJECT.resolve("examples/starter");

    @Test
    void initWritesAParkThatChecksAndRunsAndIsNeverOverwritten() {
        Path park = folder.resolve("new park");
        assertThat(cli.run("init", park.toString()).status()).isZero();
        assertThat(cli.run("check", park.toString()).out())
                .contains(
                        "power: column power_kw of meters.csv: 2025-03-31 00:00 to 2025-04-21 00:00, every 1h, no gaps",
                        "learned forecast, with 14d of history",
                        "is valid.");
        assertThat(cli.run(
                                "simulate",
                                park.toString(),
                                "--out",
                                folder.resolve("out").toString())
                        .out())
                .containsPattern("Saves [\\d,.]+ EUR \\([\\d.]+ %\\) against the threshold rule");
        assertThat(cli.run("init", park.toString()).status()).isEqualTo(2);
    }

    @Test
    void theRunFolderHoldsOneAnswerInEveryForm() {
        Cli.Result result = cli.simulate(STARTER);
        assertThat(result.folder().resolve("summary.json")).hasContent(result.out());
        assertThat(result.levels("battery")).hasSize(169);
        double total = result.at("cost.total");
        assertThat(result.json()
                        .get("cost")
                        .valueStream()
                        .mapToDouble(JsonNode::asDouble)
                        .sum())
                .isCloseTo(2 * total, CLOSE);
        assertThat(result.rows("costs.csv").stream()
                        .mapToDouble(row -> Double.parseDouble(row[2]))
                        .sum())
                .isCloseTo(total, within(1e-3));
        assertThat(Double.parseDouble(result.query("SELECT sum(energy + operation + 0.06 * co2_kg) FROM events")
                        .get(0)))
                .isCloseTo(total, CLOSE);
        assertThat(Double.parseDouble(
                        result.query("SELECT sum(kw) FROM flows WHERE device = 'heat_pump' AND bus = 'heat'")
                                .get(0)))
                .isCloseTo(result.at("energy_kwh.heat_pump.heat"), CLOSE);
        assertThat(result.query("PRAGMA user_version")).containsExactly("2");
        assertThat(result.query("SELECT value FROM run WHERE key = 'park_file'"))
                .containsExactly(Cli.read(STARTER.resolve("park.yaml")));
        assertThat(result.query("SELECT count(*) FROM schedules UNION ALL SELECT count(*) FROM forecasts"))
                .containsExactly("168", "504");
    }

    @Test
    void anExistingRunIsReplacedOnlyWhenAsked() throws IOException {
        Path out = cli.dispatch(STARTER).folder();
        Path notes = Files.writeString(out.resolve("notes.txt"), "mine");
        String before = Cli.read(out.resolve("summary.json"));
        Cli.Result refused = cli.run("simulate", STARTER.toString(), "--out", out.toString());
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err()).contains("--overwrite");
        assertThat(out.resolve("summary.json")).hasContent(before);
        assertThat(cli.run("simulate", STARTER.toString(), "--out", out.toString(), "--overwrite")
                        .status())
                .isZero();
        assertThat(out.resolve("summary.json")).content().contains("\"simulate\"");
        assertThat(notes).hasContent("mine");
    }

    @Test
    void aRunNeverReplacesItsOwnInput() {
        Path prices = cli.write("prices.csv", "price\n0.2\n");
        Path park = cli.hourly(
                1,
                "devices: {grid: {type: grid, bus: gas, import: {price: {file: prices.csv, column: price, time_column: none}}}}");
        assertThat(cli.run("dispatch", park.toString(), "--out", folder.toString(), "--overwrite")
                        .status())
                .isEqualTo(2);
        assertThat(prices).hasContent("price\n0.2\n");
    }

    @Test
    void namesStayTextInCsvFilesAndSecretsStayOutOfTheRun() {
        cli.environment.put("PRICE", "0.123456");
        Cli.Result result = cli.dispatch(cli.hourly(1, """
                devices:
                  "=cmd|x, \\"y\\"": {type: grid, bus: gas, import: {price: "${PRICE}"}}
                  锅炉: {type: load, bus: gas, demand: 1}
                """));
        assertThat(result.at("cost.total")).isEqualTo(0.123456);
        assertThat(result.folder().resolve("flows.csv"))
                .content(StandardCharsets.UTF_8)
                .contains(",\"'=cmd|x, \"\"y\"\"\",gas,1\n", ",锅炉,gas,-1\n");
        assertThat(result.query("SELECT value FROM run WHERE key = 'park_file'").get(0))
                .contains("${PRICE}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            simulat x                      | Did you mean: parktwin simulate
            simulate                       | PARK
            simulate nowhere               | cannot be read
            simulate x --horizon 3         | a duration such as
            simulate x --from tomorrow     | a date or time such as
            simulate x --gap 5             | a share from 0 to 1
            simulate x --strategy best     | optimal, rules or threshold
            simulate x --forecast magic    | one of perfect
            """)
    void badUsageIsExplained(String line, String expected) {
        Cli.Result result = cli.run(line.split(" ", -1));
        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err()).contains(expected).doesNotContain("Exception");
    }

    @Test
    void aTerminalGetsAProgressBarOnStandardError() {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        Main.run(
                new Console(new PrintWriter(out), new PrintWriter(err), true, Map.of()),
                "simulate",
                STARTER.toString(),
                "--out",
                folder.resolve("out").toString());
        assertThat(err.toString()).contains("168/168");
        assertThat(out.toString()).startsWith("Starter:");
    }

    @Test
    void theExampleDataAreWhatTheirGeneratorMakes() {
        assertThat(STARTER.resolve("meters.csv")).hasContent(ExampleData.starter());
        assertThat(Cli.PROJECT.resolve("examples/ev-fleet/sessions.csv")).hasContent(ExampleData.sessions());
        assertThat(Cli.PROJECT.resolve("examples/drifted-plant/meters.csv")).hasContent(ExampleData.driftedPlant());
        assertThat(Cli.PROJECT.resolve("examples/weather.csv")).hasContent(ExampleData.weather());
        assertThat(Cli.PROJECT.resolve("examples/industrial-park/profiles.csv"))
                .hasContent(ExampleData.industrialPark());
    }
}
