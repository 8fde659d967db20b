package io.parktwin.internal.dispatch.optimal;

import static io.parktwin.internal.dispatch.testing.Runs.dispatch;
import static io.parktwin.internal.dispatch.testing.Runs.simulate;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.parktwin.internal.core.series.Foresight;
import io.parktwin.internal.core.testing.RecordedRun;
import io.parktwin.internal.files.testing.ParkFolder;
import io.parktwin.internal.files.testing.ParkFolderTest;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The closed loop on devices that behave otherwise than their model: finer curves, outages and {@code actual}. */
class PlantTest extends ParkFolderTest {
    private static final String GRIDS = """
            devices:
              grid: {type: grid, bus: electricity, import: {price: 1}, export: {}}
              gas: {type: grid, bus: gas, import: {price: 0.1}}
            """;

    /** Output over input when a simulated device serves a load alone, with the loads given for each step. */
    private double[] efficiencies(String bus, String input, String demand, String device) {
        RecordedRun result = simulate(parks.hourly(demand.split(",", -1).length, """
                devices:
                  supply: {type: grid, bus: %s, import: {price: 1}}
                  dump: {type: vent, bus: %s}
                  load: {type: load, bus: %s, demand: {values: [%s]}}
                  it: {capacity_kw: 100, %s}
                """.formatted(
                        input, bus.equals("heat") ? "cooling" : "heat", bus, demand, device)));
        assertThat(result.cost("unserved")).isZero();
        return IntStream.range(0, result.steps().size())
                .mapToDouble(t -> -result.flows("it", bus)[t] / result.flows("it", input)[t])
                .toArray();
    }

    @Test
    void thePlantRunsThePapersCurves() {
        assertThat(efficiencies(
                        "electricity",
                        "gas",
                        "100, 50",
                        "type: chp, outputs: {electricity: 0.391, heat: 0.48}, curve: gas_turbine, curve_segments: 1"))
                .containsExactly(new double[] {0.391, 0.363}, within(5e-4));
        assertThat(efficiencies("heat", "electricity", "100, 50", "type: heat_pump, cop: 1.0001, curve: heat_pump"))
                .containsExactly(new double[] {1.0001, 0.9199}, within(5e-5));
        assertThat(efficiencies("heat", "gas", "100, 43", "type: boiler, efficiency: 0.926996, curve: boiler"))
                .containsExactly(new double[] {0.926996, 0.922716 + 0.00428 * 0.43}, CLOSE);
    }

    @Test
    void aHeatPumpsCopFollowsItsTemperatures() {
        assertThat(efficiencies("heat", "electricity", "50, 50", "type: heat_pump, temperature: {values: [35, 5]}"))
                .containsExactly(new double[] {5.23, 3.28}, CLOSE);
        // Evaporating at 5 and condensing at 50 °C: 1084.5 kW of heat for 323.1 kW. At 2 and 30 °C: 1005.6 for 206.1.
        assertThat(efficiencies("heat", "electricity", "50", "type: heat_pump, source: ground, ground_c: 10")[0])
                .isCloseTo(1084.5 / 323.1, within(2e-3));
        assertThat(efficiencies(
                        "cooling",
                        "electricity",
                        "50",
                        "type: heat_pump, source: ground, ground_c: 15, reversible: true")[0])
                .isCloseTo(1005.6 / 206.1, within(2e-3));
    }

    @Test
    void aKnownOutageIsPreparedForAndASurpriseIsNot() {
        String park = GRIDS + """
                  boiler: {type: boiler, capacity_kw: 100, min_kw: 10, must_run: true, ramp_kw_per_h: 200,
                           outages: [{from: 2025-01-01T01:00, to: 2025-01-01T03:00, known: %s}]}
                  tank: {type: thermal_store, capacity_kwh: 200, initial_soc: 0, c_rate: 1}
                  load: {type: load, bus: heat, demand: 30}
                """;
        RecordedRun known = simulate(parks.hourly(4, park.formatted(true)));
        assertThat(known.unservedKwh("heat")).isZero();
        assertThat(Arrays.copyOfRange(known.flows("boiler", "heat"), 1, 4))
                .containsExactly(new double[] {0, 0, 30}, CLOSE);
        RecordedRun surprised = simulate(parks.hourly(4, park.formatted(false)));
        assertThat(surprised.flows("load", "heat")).containsExactly(new double[] {-30, 0, 0, -30}, CLOSE);
        assertThat(surprised.limits()).contains("boiler is derated or out of service");
        assertThat(simulate(ParkFolder.study(folder).forecastBy(new Foresight.Known()))
                        .unservedKwh("heat"))
                .isZero();
    }

    @Test
    void theBalancerCoversWhatADeviceFallsShortOfItsModel() {
        Path park = parks.hourly(2, GRIDS + """
                  boiler: {type: boiler, efficiency: 1, capacity_kw: 100, derating: {values: [1, 0.5]}, actual: {capacity_kw: 60, efficiency: 0.8}}
                  heater: {type: electric_heater, capacity_kw: 100}
                  load: {type: load, bus: heat, demand: 80}
                """);
        RecordedRun result = simulate(park);
        assertThat(result.flows("boiler", "gas")).containsExactly(new double[] {-75, -37.5}, CLOSE);
        assertThat(result.flows("heater", "heat")).containsExactly(new double[] {20, 50}, CLOSE);
        assertThat(dispatch(park).flows("boiler", "gas")).containsExactly(new double[] {-80, -50}, CLOSE);
    }
}
