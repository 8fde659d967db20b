package io.parktwin.internal.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.parktwin.internal.files.catalogue.Catalogue;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The catalogue and the examples, as a user meets them. */
class ExamplesTest extends CliTest {
    private static final String GRIDS = """
            devices:
              grid: {type: grid, bus: electricity, import: {price: 1}, export: {}}
              gas: {type: grid, bus: gas, import: {price: 0.1}}
            """;

    @Test
    void everyNamedDeviceRunsOnItsDefaultsWhichCheckPrintsAndTheDocsList() {
        StringBuilder park = new StringBuilder(
                "latitude: 34\nlongitude: 120\nweather: " + Cli.PROJECT.resolve("examples/weather.csv")
                        + "\nbuses: {exhaust: {carrier: heat}}\n" + GRIDS
                        + "  waste: {type: source, bus: exhaust, capacity_kw: 5}\n  cold: {type: load, bus: cooling, demand: 9}\n");
        Catalogue.entries().forEach((type, defaults) -> {
            assertThat(Cli.read(Cli.PROJECT.resolve("docs/devices.md")))
                    .contains("| `" + type + "` | `" + Catalogue.written(defaults) + "` |");
            park.append("  my_" + type + ": {type: " + type
                    + (defaults.containsKey("one_way") ? ", from: exhaust, to: heat" : "")
                    + (defaults.get("type").equals("storage") ? ", capacity_kwh: 10}\n" : ", capacity_kw: 10}\n"));
        });
        assertThat(cli.simulate(cli.hourly(6, park.toString())).at("cost.unserved"))
                .isZero();
        assertThat(cli.run("check", folder.toString()).out())
                .contains(
                        "my_boiler (boiler): input: gas, output: heat, efficiency: 0.92\n",
                        "my_pv (pv): bus: electricity, tilt_deg: 30");
    }

    @Test
    void aDeviceTypeFromJavaIsUsedLikeAnyOther() {
        assertThat(cli.dispatch(Cli.PROJECT.resolve("examples/solar-collector")).flows("roof", "heat"))
                .containsExactly(new double[] {0, 0, 48, 48, 96, 96, 0, 0}, CLOSE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"ev-fleet", "shiftable-load", "building", "outage-reserve"})
    void eachKindOfFlexibilityIsDispatchedSimulatedEvaluatedAndPlanned(String name) {
        Path park = Cli.PROJECT.resolve("examples/" + name);
        Cli.Result run = cli.simulate(park);
        assertThat(run.err()).isEmpty();
        assertThat(run.at("cost.unserved") + run.at("cost.quota")).isZero();
        assertThat(run.at("saving")).isPositive();
        run.assertEveryBusBalances();
        Cli.Result evaluation = cli.runInto("evaluate", run.folder());
        assertThat(evaluation.at("cost.realized")).isCloseTo(run.at("cost.total"), CLOSE);
        assertThat(evaluation.at("cost.perfect")).isLessThanOrEqualTo(run.at("cost.total") + 0.01);
        assertThat(cli.dispatch(park).status()).isZero();
        assertThat(cli.runInto("plan", park).status()).isZero();
    }

    @Test
    void aPlanBuysTheBatteryThatAReserveNeedsAndSaysHowLongTheSiteWouldLast() {
        Cli.Result plan = cli.runInto("plan", cli.hourly(24, GRIDS + """
          site: {type: load, bus: electricity, demand: 100}
          battery: {type: battery, initial_soc: cyclic, invest: {cost: 400, life_years: 10, size: {min: 0, max: 2000}}}
          standby: {type: outage_reserve, critical_kw: 50, duration: 6h}
        """));
        assertThat(plan.at("sizes.battery")).isCloseTo(50 * 6 / 0.95 / 0.9, within(0.01));
        assertThat(plan.at("endurance.standby.least_h")).isCloseTo(6, within(0.01));
    }

    @ParameterizedTest
    @ValueSource(strings = {"twenty-lines", "wang-2022", "song-2020", "zheng-2023", "liu-2022"})
    void theExamplesSimulate(String name) {
        Cli.Result result = cli.simulate(Cli.PROJECT.resolve("examples/" + name));
        assertThat(result.err()).isEmpty();
        assertThat(result.at("cost.unserved")).isZero();
        assertThat(result.at("saving")).isPositive();
        result.assertEveryBusBalances();
    }
}
