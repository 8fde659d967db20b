package io.parktwin.internal.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.parktwin.internal.core.park.Converter;
import io.parktwin.internal.core.park.Investment;
import io.parktwin.internal.core.park.Planning;
import io.parktwin.internal.core.testing.Checkout;
import io.parktwin.internal.files.parkfile.Overrides;
import io.parktwin.internal.files.parkfile.ParkFile;
import io.parktwin.internal.files.testing.ParkFolder;
import io.parktwin.internal.files.testing.SmallSite;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Exact sizing, and replays. */
class PlanTest extends CliTest {
    private Cli.Result plan(Path park, String... flags) {
        return cli.runInto("plan", park, flags);
    }

    @Test
    void theInvestmentOfYu2026Is6286AndSeventyNineADay() {
        Planning planning = ParkFile.load(Cli.PROJECT.resolve("examples/industrial-park"), Overrides.NONE, Map.of())
                .planning();
        assertThat(planning.yearlyCost(planning.design(Investment::standing)) / 365)
                .isCloseTo(6286.79, within(0.005));
    }

    @Test
    void theSweepOfTenTargetsIsProvedOptimal() {
        Cli.Result result = plan(Checkout.shared("cases/wang-sizing"), "--convertibility", "0.7:1.6:0.1");
        assertThat(result.json().get("sweep"))
                .hasSize(10)
                .allMatch(step -> step.get("status").asText().equals("optimal")
                        && Math.abs(step.get("convertibility").asDouble()
                                        - step.get("target").asDouble())
                                <= 0.01);
        assertThat(result.at("sweep.5.cost.total")).isCloseTo(101_625_993.67, withinPercentage(0.01));
    }

    /** Each kind of device is sized by the MILP, and by trying sizes one by one with dispatch. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "type: boiler, min_kw: 30, start_cost: 2, min_up: 2h, @size",
                "type: boiler, must_run: true, min_kw: 10, ramp_kw_per_h: 25, @size",
                "type: converter, input: gas, part_load: [{load: 0.4, outputs: {heat: 0.6}}, {load: 0.7, outputs: {heat: 0.95}}, {load: 1, outputs: {heat: 0.9}}], @size",
                "type: converter, input: gas, ramp_kw_per_h: 20, part_load: [{load: 0.4, outputs: {heat: 0.8}}, {load: 1, outputs: {heat: 0.9}}], @size",
                "type: boiler, capacity_kw: 30, min_kw: 20, start_cost: 1, @units",
                "type: boiler, capacity_kw: 30, must_run: true, min_kw: 6, ramp_kw_per_h: 8, initial: {kw: 10}, @units",
                "type: converter, input: gas, capacity_kw: 30, must_run: true, part_load: [{load: 0.2, outputs: {heat: 0.7}}, {load: 1, outputs: {heat: 0.9}}], @units",
                "type: source, bus: heat, curtailable: false, availability: {values: [0, 0.5, 1, 1, 0.4, 0]}, @size",
                "type: thermal_store, c_rate: 0.6, min_soc: 0.2, @size",
                "type: thermal_store, charge_kw: 30, discharge_kw: 40, initial_soc: cyclic, wear: {replacement_cost_per_kwh: 50, cycles: 900}, @size",
                "type: thermal_store, capacity_kwh: 40, charge_kw: 15, discharge_kw: 20, @units"
            })
    void noSizeThatIsTriedBeatsTheExactOne(String device) {
        String park = """
                devices:
                  district: {type: grid, bus: heat, import: {price: {values: [0.1, 0.1, 0.5, 0.6, 0.5, 0.2]}, demand_charge_per_kw: 0.05}}
                  gas: {type: grid, bus: gas, import: {price: 0.08}}
                  load: {type: load, bus: heat, demand: {values: [15, 40, 90, 110, 60, 25]}}
                  stack: {type: vent, bus: heat, cost_per_kwh: 0.1}
                  new: {%s}
                """;
        Cli.Result exact = plan(
                cli.hourly(
                        6,
                        park.formatted(device.replace("@size", "invest: {size: {max: 900}, cost: 2500, life_years: 10}")
                                .replace("@units", "invest: {units: {max: 12}, cost: 2500, life_years: 10}"))),
                "--gap",
                "0");
        assertThat(exact.at("sizes.new")).isBetween(1.0, 350.0);
        assertThat(exact.at("bound")).isCloseTo(exact.at("cost.total"), withinPercentage(1e-4));
        assertThat(1460 * cli.dispatch(exact.folder(), "--gap", "0").at("cost.total") + 250 * exact.at("sizes.new"))
                .isCloseTo(exact.at("cost.total"), withinPercentage(1e-4));
        double each = device.contains("capacity_kwh") ? 40 : 30;
        for (int n = 1; n <= 5; n++) {
            Cli.Result tried = cli.dispatch(
                    cli.hourly(
                            6,
                            park.formatted(device.replace("@units", "units: " + n)
                                    .replace(
                                            "@size",
                                            (device.contains("store") ? "capacity_kwh: " : "capacity_kw: ")
                                                    + n * each))),
                    "--gap",
                    "0");
            assertThat(1460 * tried.at("cost.total") + 250 * n * each).isGreaterThan(exact.at("cost.total") - 1e-2);
        }
    }

    private Path solar(String planning) {
        return cli.hourly(48, """
                devices:
                  grid: {type: grid, bus: electricity, import: {price: 0.1, co2_kg: 0.5, demand_charge_per_kw: 10}}
                  load: {type: load, bus: electricity, demand: {values: %s}}
                  pv: {type: source, bus: electricity, availability: {daily: [0, 1]}, invest: {size: {max: 500}, cost: 10000, life_years: 10, fixed_om: 0.02}}
                planning: %s
                """.formatted(
                IntStream.range(0, 48).mapToObj(hour -> hour < 24 ? 100 : 200).toList(), planning));
    }

    private static final String DAYS = "days: [{date: 2025-01-01, weight: 300}, {date: 2025-01-02, weight: 65}]";

    @Test
    void namedDaysPayTwelveMonthsOnTheirHighestImport() {
        Cli.Result result = plan(solar("{" + DAYS + "}"));
        assertThat(result.at("cost.demand_charge")).isCloseTo(12 * 10 * 200, CLOSE);
        assertThat(result.at("cost.energy")).isCloseTo(0.1 * 24 * (300 * 100 + 65 * 200), CLOSE);
        assertThat(result.json().at("/at_bound/pv").asText()).isEqualTo("min");
    }

    @ParameterizedTest
    @CsvSource({"max_co2_kg: 406500, 50", "min_renewable_share: 0.21220930232558138, 50"})
    void aTargetMakesItBuild(String target, double kw) {
        Cli.Result result = plan(solar("{" + DAYS + ", " + target + "}"));
        assertThat(result.status()).as(result.err()).isZero();
        assertThat(result.at("sizes.pv")).isCloseTo(kw, within(1e-3));
        assertThat(result.at("cost.investment")).isCloseTo(kw * 1200, within(1.0));
        assertThat(result.at("against_standing.npv")).isCloseTo(10 * kw * (438 - 1200), within(1.0));
        assertThat(result.at("against_standing.payback_years")).isCloseTo(10_000 / (438.0 - 200), within(1e-3));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            max_co2_kg: 1000                     | planning.max_co2_kg is 1000, which cannot be met | from 258000 to 516000
            max_co2_kg: 300000, budget: 500000   | under planning.budget                            | from 406500 to 516000
            min_renewable_share: 0.9             | planning.min_renewable_share is 0.9              | from 0 to 0.5
            convertibility: {target: 1}          | the convertibility target is 1                   | from 0 to 0
            """)
    void anImpossibleTargetNamesTheConflictAndTheRange(String targets, String conflict, String range) {
        Cli.Result result = plan(solar("{" + DAYS + ", " + targets + "}"));
        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err()).contains(conflict, range);
        assertThat(result.folder()).doesNotExist();
    }

    @Test
    void boundsThatCannotServeTheLoadAreNamed() {
        Path park = cli.hourly(2, """
                devices:
                  gas: {type: grid, bus: gas, import: {price: 0.1}}
                  load: {type: load, bus: heat, demand: 100}
                  boiler: {type: boiler, invest: {size: {max: 60}, cost: 100, life_years: 10}}
                """);
        Cli.Result result =
                cli.run("plan", park.toString(), "--out", folder.resolve("out").toString());
        assertThat(result.status()).isEqualTo(3);
        assertThat(result.out()).contains("on heat", "by up to 40.0 kW: boiler is at capacity_kw", "at max");
        assertThat(cli.run("plan", park.toString(), "--out", folder.toString()).err())
                .contains("did not write");
    }

    @ParameterizedTest
    @ValueSource(strings = {"typical", "{scenarios: 3, samples: 100}"})
    void madeUpDaysStandForTheYear(String days) {
        SmallSite.writeData(cli, 100, 5);
        Cli.Result result = plan(sized("planning: {days: " + days + "}"));
        assertThat(result.json()
                        .get("days")
                        .valueStream()
                        .mapToDouble(day -> day.get("weight").asDouble())
                        .sum())
                .isCloseTo(365, CLOSE);
        assertThat(result.json().get("days").toString())
                .contains(days.equals("typical") ? "a peak" : "Mar-May, scenario 3");
        assertThat(result.at("cost.total") - result.at("cost.investment"))
                .isCloseTo(result.at("whole_period_running_cost"), withinPercentage(5));
    }

    private Path sized(String more) {
        return cli.write(
                "park.yaml",
                Cli.read(SmallSite.park(cli, "learned", "learned", "", more))
                        .replace(
                                "battery, capacity_kwh: 200",
                                "battery, invest: {size: {max: 900}, cost: 900, life_years: 10}")
                        .replace(
                                "availability: sun}",
                                "availability: sun, invest: {size: {min: 50, max: 600}, cost: 3000, life_years: 20}}"));
    }

    @ParameterizedTest
    @CsvSource({"rules, seasonal", "optimal, perfect", "optimal, seasonal"})
    void aReplayCostsWhatSimulateSaysOfTheWrittenDesign(String strategy, String forecast) {
        SmallSite.writeData(cli, 5, 6);
        Cli.Result result = plan(sized(""), "--method", "replay", "--strategy", strategy, "--forecast", forecast);
        Cli.Result simulated = cli.simulate(result.folder(), "--strategy", strategy, "--forecast", forecast);
        assertThat(result.at("cost.total") - result.at("cost.investment"))
                .isCloseTo(73 * simulated.at("cost.total"), within(1e-5));
        assertThat(result.at("cost.total")).isLessThanOrEqualTo(result.at("exact_plan.cost.total"));
        assertThat(result.at("whole_period_running_cost")).isLessThan(73 * simulated.at("cost.total") * 1.005);
    }

    @Test
    void ownCandidatesAreReplayedOnARunsHistory() throws IOException {
        SmallSite.writeData(cli, 30, 6);
        Path park = SmallSite.park(
                cli,
                "learned",
                "learned",
                "",
                "planning: {candidates: [{}, {battery: 50, boiler: 0, pump: 60}, {pv: 0}]}");
        Cli.Result run = cli.simulate(park, "--from", "2025-01-26");
        Files.delete(folder.resolve("site.csv"));
        Path dearer = cli.write("dearer.yaml", Cli.read(park).replace("0.1, 0.1, 0.3, 0.2, 0.5, 0.2", "1, 1"));
        assertThat(plan(dearer, "--method", "replay", "--history", run.folder().toString())
                        .at("cost.total"))
                .isGreaterThan(2 * 73 * run.at("cost.total"));
        Cli.Result result =
                plan(park, "--method", "replay", "--history", run.folder().toString());
        assertThat(result.at("candidates.0.cost.total"))
                .isCloseTo(73 * run.at("cost.total"), within(1e-5))
                .isEqualTo(result.at("cost.total"));
        assertThat(result.at("candidates.1.unserved_kwh")).isPositive();
        assertThat(result.at("candidates.1.cost.total")).isGreaterThan(20 * result.at("candidates.1.unserved_kwh"));
    }

    @Test
    void aDesignChangesNoDeviceThatSharesItsKeys() {
        Cli.Result result = plan(cli.hourly(2, """
                devices:
                  gas: {type: grid, bus: gas, import: {price: 0.1}}
                  load: {type: load, bus: heat, demand: 100}
                  "a: b": &boiler {type: boiler, efficiency: 0.9, invest: {size: {max: 70}, cost: 100, life_years: 10}}
                  other: {<<: *boiler, efficiency: 0.8}
                  spare: {<<: *boiler, efficiency: 0.5, min_kw: 20}
                """));
        assertThat(ParkFolder.study(result.folder()).park().devices().stream()
                        .skip(2)
                        .map(device -> (Converter) device)
                        .map(boiler -> boiler.units() * boiler.modes().get(0).maxKw()))
                .containsExactly(70.0, 30.0, 0.0);
    }

    @Test
    void aShortPeriodGetsItsShareOfAQuotaAndWarnsOfWhatScalingDistorts() {
        Path park = solar("{}");
        cli.write("park.yaml", Cli.read(park).replace("planning:", """
     cap: {type: quota, co2_kg_per_year: 547500, excess_price: 50}
     store: {type: battery, final_soc: free, invest: {size: {max: 1}, cost: 1e6, life_years: 1}}
   planning:"""));
        Cli.Result result = plan(park, "--method", "replay");
        assertThat(result.at("sizes.pv")).isCloseTo(50, within(0.01));
        assertThat(result.err()).contains("183 monthly bills", "starting charge for nothing");
    }
}
