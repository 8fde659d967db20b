package io.parktwin.internal.app;

import static org.assertj.core.api.Assertions.assertThat;

import io.parktwin.internal.core.testing.Child;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The twin with independent Modbus peers: pymodbus as a battery, and mbpoll as another controller. */
@Tag("process")
class HardwareTest extends CliTest {
    private final BenchBattery bench = new BenchBattery();

    private static double planned(Served twin) {
        return twin.get("schedule")
                .at("/kw/battery/electricity")
                .valueStream()
                .mapToDouble(kw -> Math.abs(kw.asDouble()))
                .sum();
    }

    @Test
    void aRealBatteryFollowsDiesAndComesBack() {
        try (Child first = bench.start(folder);
                Served twin = new Served(folder, bench.park(cli), "--speed", "300", "--control")) {
            twin.await("charging", state -> BenchBattery.follows(state, -1));
            twin.await("discharging", state -> BenchBattery.follows(state, 1));
            assertThat(bench.register(folder, "-r", "12")).isPositive();

            first.close();
            assertThat(twin.awaitAlarm("stale_feed", true)
                            .at("/devices/2/source")
                            .asText())
                    .isEqualTo("stale");
            twin.await("a plan without it", state -> planned(twin) == 0);
            assertThat(twin.get("state").at("/meters/0/note").asText()).contains("does not answer");

            try (Child second = bench.start(folder)) {
                twin.await(
                        "following again", state -> BenchBattery.follows(state, 1) || BenchBattery.follows(state, -1));
                assertThat(planned(twin)).isPositive();
                int id = twin.awaitAlarm("stale_feed", false).at("/alarms/0/id").asInt();
                assertThat(twin.post("alarms/" + id + "/ack", "").statusCode()).isEqualTo(200);
                twin.stop();
                assertThat(bench.register(folder, "-r", "10", "-t", "4:int"))
                        .as(second.output())
                        .isEqualTo(-1000);
            }
            assertThat(twin.journal("SELECT detail ->> 'kw' FROM log WHERE kind = 'set_point'"))
                    .hasSizeGreaterThan(3)
                    .allMatch(kw -> Math.abs(Double.parseDouble(kw)) <= 100);
            Cli.Result replay = cli.runInto("replay", twin.run);
            assertThat(replay.json().get("status").asText()).as(replay.err()).isEqualTo("same");
            replay.assertEveryBusBalances();
            Cli.Result evaluation = cli.runInto("evaluate", twin.run);
            assertThat(evaluation.at("cost.realized")).isCloseTo(replay.at("cost.total"), CLOSE);
            assertThat(evaluation.json().get("causes").fieldNames())
                    .toIterable()
                    .contains("outages", "devices");
        }
    }

    @Test
    void nothingIsWrittenWithoutControl() {
        try (Child battery = bench.start(folder);
                Served twin = new Served(folder, bench.park(cli), "--speed", "300")) {
            twin.await(
                    "some steps",
                    state -> state.get("step").asInt() > 2
                            && state.at("/devices/2/source").asText().equals("measured"));
            twin.stop();
            assertThat(bench.register(folder, "-r", "10", "-t", "4:int") + bench.register(folder, "-r", "12"))
                    .as(battery.output())
                    .isZero();
        }
    }

    @Test
    void aProbeShowsTheWordsAndEachWayToReadThem() {
        Path park = cli.write("park.yaml", Cli.read(bench.park(cli)).replace("meters:", """
                meters:
                  site: {device: grid, modbus: "127.0.0.1:%1$s", model: sunspec-meter, sign: -1}
                  shifted: {device: grid, modbus: "127.0.0.1:%1$s", register: 3, type: float32}
                  absent: {device: grid, modbus: "127.0.0.1:%1$s", model: sunspec-inverter}""".formatted(bench.port)));
        try (Child battery = bench.start(folder)) {
            assertThat(cli.run("probe", park.toString(), "site").out())
                    .as(battery.output())
                    .contains("04d2 0000", "12340, which makes -12.34 kW");
            assertThat(cli.run("probe", park.toString(), "shifted").out())
                    .contains("1388 0000", "float32, little")
                    .containsPattern("uint16 +5000 +0");
            assertThat(cli.run("probe", park.toString(), "absent").err()).contains("has no SunSpec model 103");
        }
        assertThat(cli.run("probe", park.toString(), "site").err()).contains("does not answer");
    }

    @Test
    void mbpollReadsTheMetersAndChangesASetPoint() {
        Path park = cli.hourly(400, """
                live: {modbus_server: %s, set_point_age: 1d}
                devices:
                  grid: {type: grid, bus: electricity, import: {price: {daily: [0.1, 0.4]}}}
                  works: {type: load, bus: electricity, demand: 100}
                  battery: {type: storage, bus: electricity, capacity_kwh: 90000, charge_kw: 60, discharge_kw: 60, charge_efficiency: 0.5}
                """.formatted(bench.port));
        try (Served twin = new Served(folder, park, "--speed", "7200", "--controller", "external")) {
            assertThat(twin.get("state").at("/devices/2/register").asInt()).isEqualTo(60);
            assertThat(bench.register(folder, "-r", "44", "-t", "3:float", "-B"))
                    .isEqualTo(-100);
            assertThat(bench.mbpoll(folder, "-r", "60", "-t", "4:float", "-B", "--", "-500"))
                    .contains("Written 1");
            twin.await("/devices/0/kw/electricity", 160);
            assertThat(bench.register(folder, "-r", "60", "-t", "4:float", "-B"))
                    .isEqualTo(-60);
            assertThat(bench.register(folder, "-r", "24", "-t", "3:float", "-B"))
                    .isEqualTo(160);
            assertThat(bench.mbpoll(folder, "-r", "40", "-t", "4:float", "-B", "5"))
                    .contains("Illegal data address");
            twin.await(
                    "a worse score than ours",
                    state -> state.at("/controller/extra_cost").asDouble() > 5);
            twin.stop();
            assertThat(cli.runInto("replay", twin.run).status()).isZero();
            assertThat(cli.runInto("evaluate", twin.run).json().get("causes").has("operation"))
                    .isTrue();
        }
    }
}
