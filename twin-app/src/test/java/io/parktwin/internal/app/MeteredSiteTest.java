package io.parktwin.internal.app;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.parktwin.internal.files.parkfile.Purpose;
import io.parktwin.internal.files.testing.ParkFolder;
import io.parktwin.internal.files.testing.TestOverrides;
import java.nio.file.Path;
import java.time.Instant;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** A site whose load has no meter, through the commands and the API. */
class MeteredSiteTest extends CliTest {
    private static final String SITE = """
      format: 1
      timezone: UTC
      step: 1s
      dispatch: {horizon: 1min, every: 10s}
      devices:
        grid: {type: grid, bus: electricity, import: {price: 0.36, max_kw: 300, demand_charge_per_kw: 10}}
        site: {type: load, bus: electricity}
        pv: {type: pv, capacity_kw: 200}
      meters:
        grid: {device: grid, max_age: 1h}
        pv: {device: pv, max_age: 1h}
      """;

    /** Sends the grid's power, and waits until some steps with it are stored. It gives the state from before. */
    private static JsonNode hold(Served twin, double kw, int steps) {
        JsonNode before = twin.get("state");
        twin.post(
                "readings", "[{\"point\": \"grid\", \"value\": %s}, {\"point\": \"pv\", \"value\": 20}]".formatted(kw));
        twin.child.awaitSteps(twin.run, before.get("step").asInt() + 1 + steps);
        return before;
    }

    private static double stored(Served twin, String sql) {
        return Double.parseDouble(Cli.query(twin.run, sql).get(0));
    }

    @Test
    @Tag("process")
    void anOverloadIsReportedAndOnceItIsStruckTheFiguresFollow() {
        Path park = cli.write(
                "park.yaml",
                SITE.replace("step: 1s", "step: 5min\nstart: 2025-01-01\nend: 2025-02-01")
                        .replace("1min, every: 10s", "1h")
                        .replace("0.36", "0.0012"));
        String charge = "SELECT sum(demand_charge) FROM events";
        try (Served twin = new Served(folder, park, "--speed", "600")) {
            hold(twin, 100, 3);
            assertThat(twin.get("state").at("/devices/1").toString())
                    .contains("\"derived\":true", "\"electricity\":-120");
            String from = hold(twin, 620, 3).get("time").asText();
            twin.awaitAlarm("overload", true);
            hold(twin, 150, 3);
            assertThat(stored(twin, charge)).isCloseTo(6200, CLOSE);
            Cli.Result judged = cli.runInto("evaluate", twin.run);
            assertThat(judged.at("indicators.overload_kw")).isCloseTo(320, CLOSE);
            assertThat(judged.json().at("/forecasts/site.demand/mae").asDouble())
                    .isPositive();

            String to = twin.journal("SELECT min(time_ms) FROM readings WHERE value = 150")
                    .get(0);
            JsonNode reply = Served.parse(
                    twin.post("strikes", "{\"point\": \"grid\", \"from\": \"%s\", \"to\": %s}".formatted(from, to))
                            .body());

            assertThat(reply.get("cost_change").asDouble()).isBetween(-4705.0, -4700.0);
            assertThat(stored(twin, charge)).isCloseTo(1500, CLOSE);
            assertThat(stored(twin, "SELECT max(readings ->> 0) FROM steps")).isCloseTo(170, CLOSE);
            assertThat(twin.get("state").at("/today/realized/cost").asDouble()).isLessThan(1505);
            hold(twin, 200, 3);
            assertThat(stored(twin, charge))
                    .as("the month's peak is defended from where it now is")
                    .isCloseTo(2000, CLOSE);
            twin.stop();
            assertThat(cli.runInto("replay", twin.run).json().get("status").asText())
                    .isEqualTo("same");
            assertThat(cli.runInto("evaluate", twin.run)
                            .json()
                            .at("/indicators/overload_kw")
                            .isMissingNode())
                    .isTrue();
        }
    }

    @Test
    @Tag("process")
    void theReplySaysWhatWasLeftOutOrClamped() {
        Path park = cli.write(
                "park.yaml",
                SITE.replace(
                        "meters:",
                        "  battery: {type: battery, capacity_kwh: 100, charge_kw: 50, discharge_kw: 50}\nmeters:\n  battery: {device: battery}"));
        try (Served twin = new Served(folder, park, "--controller", "external")) {
            assertThat(twin.post("readings", "{\"point\": \"grid\", \"value\": 80}")
                            .body())
                    .isEqualTo("{\"status\":\"stored\"}");
            assertThat(twin.post("readings", "{\"point\": \"grid\", \"value\": null}")
                            .body())
                    .contains("grid is left out: it has no value. Its last good value holds for 3600 s.");
            assertThat(twin.post("readings", "{\"point\": \"pv\", \"value\": 9000}")
                            .body())
                    .contains("pv is left out: 9000 kW is beyond the 600 kW");
            assertThat(twin.post("readings", "{\"point\": \"battery.set_point\", \"value\": 999}")
                            .body())
                    .contains("battery.set_point is clamped from 999 to 50 kW");
            assertThat(twin.await("/meters/1/value", 80).at("/meters/1/quality").asText())
                    .isEqualTo("good");
            assertThat(twin.post("strikes", "{\"point\": \"grit\", \"from\": 0}")
                            .body())
                    .contains("there is no meter grit", "Did you mean grid?");
            assertThat(twin.post("strikes", "{\"point\": \"grid\", \"from\": \"2999-01-01T00:00\"}")
                            .statusCode())
                    .isEqualTo(400);
            assertThat(twin.post("strikes", "{\"point\": \"grid\", \"from\": 0, \"to\": 60}")
                            .body())
                    .contains("before the run began");
            assertThat(twin.send("api/v1/strikes", "{\"point\": \"grid\", \"from\": 0}")
                            .statusCode())
                    .isEqualTo(401);
        }
    }

    @Test
    void checkTakesWhatServeTakesAndRefusesWhatItRefuses() {
        assertThat(cli.check(cli.write("park.yaml", SITE)).status()).isZero();
        Path late = cli.write(
                "late.yaml",
                SITE.replace("step: 1s", "step: 1h")
                        .replace("horizon: 1min, every: 10s", "horizon: 2h")
                        .replace(
                                "max_kw: 300",
                                "max_kw: {schedule: [{days: sun, hours: \"03:00-04:00\", value: -5}, {value: 300}]}"));
        Cli.Result checked = cli.run("check", late.toString());
        assertThat(checked.status()).isEqualTo(2);
        assertThat(cli.run(
                                "serve",
                                late.toString(),
                                "--port",
                                "0",
                                "--out",
                                folder.resolve("live").toString())
                        .err())
                .isEqualTo(checked.err());
    }

    @Test
    void aLoadThatTheMetersDoNotGiveIsNamedWithWhatIsMissing() {
        Path park = cli.write("park.yaml", SITE.replace("  grid: {device: grid, max_age: 1h}\n", ""));
        assertThat(cli.run("check", park.toString()).err())
                .contains("park.yaml:7", "demand is missing", "meters on the rest of its bus: grid");
    }

    @Test
    void gasInCubicMetresTakesAHeatingValue() {
        String gas = SITE.replace(
                "meters:",
                "  gas: {type: grid, bus: gas, import: {price: 0.05}}\n  kiln: {type: load, bus: gas}\nmeters:\n  gas: {device: gas, counter: true, unit: m3%s}");
        assertThat(cli.run("check", cli.write("park.yaml", gas.formatted("")).toString())
                        .err())
                .contains("heating_value_kwh_per_m3", "10.1");
        Path park = cli.write("park.yaml", gas.formatted(", heating_value_kwh_per_m3: 10.4"));
        assertThat(ParkFolder.load(
                                park,
                                TestOverrides.overriding()
                                        .purpose(Purpose.LIVE)
                                        .from(Instant.now().toString()))
                        .field()
                        .inputs()
                        .get(0)
                        .point()
                        .factor())
                .isEqualTo(10.4);
    }
}
