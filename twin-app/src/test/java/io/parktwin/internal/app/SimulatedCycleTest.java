package io.parktwin.internal.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** {@code simulate --cycle} on a load that is read each minute, with a spike of five minutes in the second hour. */
class SimulatedCycleTest extends CliTest {
    private Path park(int batteryKw) {
        cli.write(
                "load.csv",
                IntStream.range(0, 180)
                        .mapToObj(minute -> LocalDateTime.of(2025, 1, 1, 0, 0).plusMinutes(minute) + ","
                                + (minute >= 80 && minute < 85 ? 440 : 200))
                        .collect(Collectors.joining("\n", "time,kw\n", "\n")));
        return cli.hourly(3, """
        devices:
          grid: {type: grid, bus: electricity, import: {price: 0.1, max_kw: 300}}
          site: {type: load, bus: electricity, demand: {file: load.csv, column: kw}}
          battery: {type: storage, bus: electricity, capacity_kwh: 100, charge_kw: 50, discharge_kw: %d, discharge_efficiency: 0.9}
        """.formatted(batteryKw));
    }

    private static double[] cycles(Cli.Result run, String device) {
        return run.rows("cycles.csv").stream()
                .filter(row -> row[1].equals(device))
                .mapToDouble(row -> Double.parseDouble(row[3]))
                .toArray();
    }

    @Test
    void theBatteryMeetsASpikeThatTheStepsMeanHides() {
        assertThat(cli.simulate(park(200)).flows("battery", "electricity")).containsExactly(0, 0, 0);

        Cli.Result run = cli.simulate(park(200), "--cycle", "1min");

        assertThat(cycles(run, "grid")).hasSize(180);
        assertThat(Arrays.copyOfRange(cycles(run, "grid"), 79, 86)).containsExactly(200, 300, 300, 300, 300, 300, 200);
        assertThat(run.flows("battery", "electricity")[1]).isCloseTo(140.0 * 5 / 60, CLOSE);
        assertThat(run.levels("battery")[1] - run.levels("battery")[2]).isCloseTo(140.0 * 5 / 60 / 0.9, CLOSE);
        assertThat(run.at("cost.energy"))
                .isCloseTo(0.1 * Arrays.stream(cycles(run, "grid")).sum() / 60, CLOSE);
        run.assertEveryBusBalances();
        assertThat(cli.runInto("evaluate", run.folder()).status()).isZero();
    }

    @Test
    void whatTheDevicesCannotMeetIsUnservedUnderTheRulesToo() {
        Cli.Result run = cli.simulate(park(100), "--cycle", "30s");
        assertThat(run.at("rules.cost.unserved")).isCloseTo(run.at("cost.unserved"), within(0.01));
        assertThat(run.rows("shortfalls.csv"))
                .singleElement()
                .satisfies(row -> assertThat(Double.parseDouble(row[3])).isCloseTo(40.0 * 5 / 60, CLOSE));
    }

    @Test
    void aCycleThatDoesNotGoIntoTheStepIsRefusedAndSoIsAResume() {
        assertThat(cli.simulate(park(100), "--cycle", "7s").err()).contains("goes into the step of 3600 s");
        Cli.Result run = cli.simulate(park(100), "--cycle", "10min");
        assertThat(cli.run(
                                "simulate",
                                park(100).toString(),
                                "--resume",
                                "--out",
                                run.folder().toString())
                        .err())
                .contains("cannot be resumed");
    }
}
