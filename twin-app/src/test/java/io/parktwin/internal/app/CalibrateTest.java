package io.parktwin.internal.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.parktwin.internal.core.control.Controller;
import io.parktwin.internal.core.ledger.Ledger;
import io.parktwin.internal.core.ledger.SettledStep;
import io.parktwin.internal.core.ledger.Totals;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.DeviceFigures;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.park.Study;
import io.parktwin.internal.core.physics.Offer;
import io.parktwin.internal.core.physics.Physics;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.core.series.Moment;
import io.parktwin.internal.core.testing.Checkout;
import io.parktwin.internal.dispatch.optimal.Controllers;
import io.parktwin.internal.files.testing.ParkFolder;
import io.parktwin.internal.files.testing.TestOverrides;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** A plant that differs from its park file is simulated, metered with noise, and calibrated. */
class CalibrateTest extends CliTest {
    /** A device's keys are given as {@code model | truth}. */
    private static final String PARK = """
        format: 1
        timezone: UTC
        step: 1h
        start: 2025-01-01
        end: 2025-07-01
        latitude: 34
        longitude: 0
        weather: {file: "@WEATHER@", forecast: perfect}
        series:
          outdoors: {file: "@WEATHER@", column: temperature, forecast: perfect}
        devices:
          grid: {type: grid, bus: electricity, import: {price: {daily: [0.1, 0.12, 0.27, 0.22, 0.16, 0.2, 0.33, 0.19]}}, export: {price: 0.03}}
          gas: {type: grid, bus: gas, import: {price: 0.055}}
          works: {type: load, bus: electricity, demand: {daily: [150, 260, 300, 220]}}
          process: {type: load, bus: heat, demand: {daily: [20, 40, 330, 260, 40, 200, 380]}}
          boiler: {type: boiler, <efficiency: 0.94, capacity_kw: 500 | efficiency: 0.8, capacity_kw: 500>}
          pump: {type: heat_pump, temperature: outdoors, <cop: 2.6, capacity_kw: 200 | cop_curve: [{temperature_c: 0, cop: 2.7}, {temperature_c: 20, cop: 4.3}], capacity_kw: 170>}
          roof: {type: pv, <capacity_kw: 300, tilt_deg: 15, azimuth_deg: 180 | capacity_kw: 260, tilt_deg: 35, azimuth_deg: 215, dc_ac_ratio: 1.6>}
          battery: {type: battery, charge_kw: 150, discharge_kw: 150, <capacity_kwh: 500, charge_efficiency: 0.98, discharge_efficiency: 0.98 | capacity_kwh: 420, charge_efficiency: 0.9, discharge_efficiency: 0.87>}
          tank: {type: thermal_store, capacity_kwh: 900, <loss_per_h: 0.002 | loss_per_h: 0.02>}
          office: {type: building, outdoor_c: outdoors, gains_kw: 5, min_c: 20, max_c: 24, max_kw: 200, <capacity_kwh_per_k: 150, loss_kw_per_k: 4 | capacity_kwh_per_k: 220, loss_kw_per_k: 5.5>}
        """.replace(
            "@WEATHER@", Cli.PROJECT.resolve("examples/weather.csv").toString().replace('\\', '/'));

    private static final Map<String, List<String>> METERS = Map.of(
            "boiler",
            List.of("gas", "heat"),
            "pump",
            List.of("electricity", "heat"),
            "roof",
            List.of("electricity"),
            "battery",
            List.of("electricity", "level_kwh"),
            "tank",
            List.of("heat", "level_kwh"),
            "office",
            List.of("heat", "indoor_c"));

    private static String park(String form) {
        return PARK.replaceAll("<(.*) \\| (.*)>", form);
    }

    /** Each meter is off by 1.5 %, or a level by 1 kWh. One reading in 100 is a spike, one in 50 is missing, and so are two whole days. */
    private void meter(Cli.Result run) {
        Random random = new Random(Long.getLong("seed", 1));
        Map<String, List<Double>> columns = new TreeMap<>();
        METERS.forEach((device, keys) -> keys.forEach(key -> columns.put(
                device + "_" + key,
                key.contains("_")
                        ? Cli.read(run.folder().resolve(key.equals("level_kwh") ? "levels.csv" : "temperatures.csv"))
                                .lines()
                                .map(line -> line.split(",", -1))
                                .filter(cells -> cells[1].equals(device))
                                .map(cells -> Double.valueOf(cells[2]))
                                .collect(Collectors.toList())
                        : Arrays.stream(run.flows(device, key)).boxed().toList())));
        columns.get("office_indoor_c").add(0, 20.0);
        StringBuilder csv = new StringBuilder("time," + String.join(",", columns.keySet()) + "\n");
        for (int hour = 0; hour < 181 * 24; hour++) {
            csv.append(LocalDateTime.of(2025, 1, 1, 0, 0).plusHours(hour));
            for (Map.Entry<String, List<Double>> column : columns.entrySet()) {
                double value = column.getValue().get(hour);
                value += random.nextGaussian()
                        * (column.getKey().endsWith("_kwh")
                                ? 1
                                : column.getKey().endsWith("_c") ? 0.05 : 0.015 * value);
                boolean missing = random.nextInt(50) == 0 || hour / 48 == 5;
                csv.append(',')
                        .append(
                                missing
                                        ? ""
                                        : String.valueOf((float) (random.nextInt(100) == 0 ? 4 * value + 50 : value)));
            }
            csv.append('\n');
        }
        cli.write("meters.csv", csv.toString());
    }

    private static String measured(String park) {
        String text = park;
        for (Map.Entry<String, List<String>> device : METERS.entrySet()) {
            text = text.replace(
                    "  " + device.getKey() + ": {",
                    "  " + device.getKey() + ": {measured: {"
                            + device.getValue().stream()
                                    .map(key ->
                                            key + ": {file: meters.csv, column: " + device.getKey() + "_" + key + "}")
                                    .collect(Collectors.joining(", "))
                            + "}, ");
        }
        return text;
    }

    private static double after(Cli.Result fit, String device, String figure) {
        return fit.at("devices." + device + ".figures." + figure + ".after");
    }

    /** What a later week costs on the true plant, in a closed loop whose dispatcher has the devices of another park file. The price of discomfort is left out, as it would flatter the fit. */
    private double cost(Path model) {
        TestOverrides week = TestOverrides.overriding().from("2025-11-10").to("2025-11-17");
        Study believed = ParkFolder.study(model, week);
        Study truth = ParkFolder.study(folder.resolve("truth.yaml"), week);
        Park plant = truth.park();
        Totals totals = new Totals(plant);
        try (Controller dispatcher =
                Controllers.silent(believed.park().withDevices(believed.park().devices(), plant.devices()))) {
            Ledger ledger = new Ledger(plant);
            List<State> states = Physics.initialStates(plant);
            for (int step = 0; step < plant.timeline().steps(); step++) {
                Moment now = truth.series().moment(step);
                List<Offer> offers = ledger.offers(now, states);
                SettledStep settled = ledger.play(
                        step, now, offers, dispatcher.decide(believed.series().knownAt(step), offers));
                totals.settled(settled);
                states = settled.states();
            }
        }
        return totals.costs().total() - totals.costs().unserved();
    }

    @Test
    void theFiguresAreFoundWithinTwoPerCentAndWinBackWhatTheWrongOnesLost() {
        Path truth = cli.write("truth.yaml", park("$2"));
        meter(cli.dispatch(truth));
        Path wrong = cli.write("park.yaml", measured(park("$1")));
        Cli.Result fit = cli.runInto("calibrate", wrong);

        assertThat(fit.err()).isEmpty();
        Map.of(
                        "boiler efficiency",
                        0.8,
                        "pump capacity_kw",
                        170.0,
                        "roof capacity_kw",
                        260.0,
                        "roof dc_ac_ratio",
                        1.6,
                        "battery capacity_kwh",
                        420.0,
                        "battery charge_efficiency",
                        0.9,
                        "battery discharge_efficiency",
                        0.87,
                        "tank loss_per_h",
                        0.02,
                        "office capacity_kwh_per_k",
                        220.0,
                        "office loss_kw_per_k",
                        5.5)
                .forEach((name, value) -> assertThat(after(fit, name.split(" ", -1)[0], name.split(" ", -1)[1]))
                        .as(name)
                        .isCloseTo(value, withinPercentage(2)));
        assertThat(after(fit, "roof", "tilt_deg")).isCloseTo(35, withinPercentage(2));
        assertThat(after(fit, "roof", "azimuth_deg")).isCloseTo(215, withinPercentage(2));
        assertThat(fit.json().at("/devices/pump/figures").properties())
                .filteredOn(figure -> figure.getKey().startsWith("cop_at_"))
                .hasSize(2)
                .allSatisfy(figure -> assertThat(figure.getValue().get("after").asDouble())
                        .isCloseTo(
                                2.7
                                        + 0.08
                                                * Double.parseDouble(figure.getKey()
                                                        .replace("minus_", "-")
                                                        .replaceAll("[^-\\d]", "")),
                                withinPercentage(2)));
        assertThat(fit.json().at("/devices/boiler/figures/capacity_kw/verdict").asText())
                .isEqualTo("left");

        double best = cost(truth);
        double lost = cost(wrong) - best;
        double left = cost(fit.folder().resolve("park.yaml")) - best;
        System.out.println("The wrong park file loses " + lost + " of " + best + ", and the fitted one " + left);
        assertThat(lost).isGreaterThan(0.005 * best);
        assertThat(Math.abs(left)).isLessThan(0.1 * lost);
    }

    @Test
    void aPartLoadCurveAndACapacityFromAStateOfChargeAreWrittenSoThatTheyRunAndFitAgain() {
        Cli.Result fit = cli.runInto("calibrate", Cli.PROJECT.resolve("examples/drifted-plant"));
        assertThat(fit.json().at("/devices/boiler/figures").properties())
                .filteredOn(figure -> figure.getKey().startsWith("efficiency_at_"))
                .hasSizeBetween(2, 3)
                .allSatisfy(figure -> {
                    double kw = 5 * Double.parseDouble(figure.getKey().replaceAll("\\D", ""));
                    assertThat(figure.getValue().get("after").asDouble())
                            .isCloseTo(kw / (125 + (kw - 100) * (500 / 0.88 - 125) / 400), withinPercentage(2));
                });
        assertThat(after(fit, "battery", "capacity_kwh")).isCloseTo(340, withinPercentage(1));
        assertThat(after(fit, "battery", "charge_efficiency")).isCloseTo(0.93, withinPercentage(1));
        Device battery = ParkFolder.study(fit.folder()).park().devices().get(5);
        assertThat(battery.ratedKw()).as("its power has not shrunk with it").isCloseTo(200, withinPercentage(0.1));
        assertThat(cli.simulate(fit.folder()).status()).isZero();
        assertThat(cli.runInto("calibrate", fit.folder()).json().get("status").asText())
                .isEqualTo("unchanged");
    }

    @Test
    void aRunShowsWhatItsPlantDidAndThatPlantStaysAsItWas() {
        Cli.Result run = cli.simulate(cli.hourly(96, """
    devices:
      grid: {type: grid, bus: electricity, import: {price: 0.3}, export: {price: 0.25}}
      gas: {type: grid, bus: gas, import: {price: 0.05}}
      halls: {type: load, bus: heat, demand: {daily: [40, 90, 70]}}
      engine: {type: chp, capacity_kw: 100, actual: {outputs: {electricity: 0.34, heat: 0.5}}}
      spare: {type: boiler, capacity_kw: 100}
    """));
        Cli.Result fit = cli.runInto("calibrate", run.folder());
        assertThat(after(fit, "engine", "efficiency_electricity")).isCloseTo(0.34, within(1e-4));
        assertThat(after(fit, "engine", "efficiency_heat")).isCloseTo(0.5, within(1e-4));
        assertThat(fit.json().at("/devices/spare/figures/efficiency/reason").asText())
                .contains("too seldom");
        assertThat(fit.json().at("/devices/engine/figures/capacity_kw/verdict").asText())
                .isEqualTo("left");
        Park park = ParkFolder.study(fit.folder()).park();
        assertThat(DeviceFigures.same(park.devices(), park.actual())).isTrue();
    }

    @Test
    void swappedMetersAndAPercentageWithoutItsUnitAreNamedAndNotFitted() {
        Cli.Result fit = cli.runInto("calibrate", cli.write("park.yaml", """
    format: 1
    timezone: UTC
    step: 1h
    start: 2025-01-01
    end: 2025-01-15
    series:
      less: {daily: [42, 84, 63]}
      more: {daily: [50, 100, 75]}
    devices:
      grid: {type: grid, bus: electricity, import: {price: 0.2}}
      gas: {type: grid, bus: gas, import: {price: 0.05}}
      halls: {type: load, bus: heat, demand: less}
      boiler: {type: boiler, capacity_kw: 200, measured: {gas: less, heat: more}}
      pump: {type: heat_pump, cop: 3, capacity_kw: 200, measured: {electricity: more, heat: less}}
      battery: {type: battery, capacity_kwh: 400, measured: {electricity: {daily: [-10, 0, 10]}, soc: {daily: [30, 50, 50]}}}
    """));
        for (String device : List.of("boiler", "pump")) {
            assertThat(fit.json()
                            .at("/devices/" + device + "/figures/efficiency/reason")
                            .asText())
                    .contains("swapped");
        }
        assertThat(fit.json().at("/devices/battery/figures/capacity_kwh/reason").asText())
                .contains("unit: \"%\"");
    }

    @Test
    void aParkWithNothingMeasuredIsToldWhatToAdd() {
        Cli.Result refused = cli.run(
                "calibrate",
                Cli.PROJECT.resolve("examples/starter").toString(),
                "--out",
                folder.resolve("out").toString());
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err()).contains("has measured series. Add some");
    }

    @Test
    void aMeasuredArraysTiltAndAzimuthAreFoundWithinEightDegrees() {
        String data = Checkout.shared("data/pv/serf-east.csv").toString();
        Cli.Result fit = cli.runInto("calibrate", cli.write("park.yaml", """
    format: 1
    timezone: Etc/GMT+7
    step: 15min
    latitude: 39.742
    longitude: -105.1727
    weather: "%s"
    devices:
      grid: {type: grid, bus: electricity, export: {price: 0.1}}
      roof: {type: pv, capacity_kw: 10, measured: {electricity: {file: "%1$s", column: ac_w, unit: W}}}
    """.formatted(data)));
        assertThat(after(fit, "roof", "tilt_deg")).isCloseTo(45, within(8.0));
        assertThat(after(fit, "roof", "azimuth_deg")).isCloseTo(158, within(8.0));
    }
}
