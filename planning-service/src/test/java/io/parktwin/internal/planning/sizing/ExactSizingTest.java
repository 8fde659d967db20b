package io.parktwin.internal.planning.sizing;

import static io.parktwin.internal.dispatch.testing.Runs.dispatch;
import static io.parktwin.internal.files.testing.ParkFolder.warnings;
import static io.parktwin.internal.files.testing.TestOverrides.overriding;
import static io.parktwin.internal.planning.plan.Plans.plan;
import static io.parktwin.internal.planning.plan.Plans.size;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.parktwin.internal.core.park.Converter;
import io.parktwin.internal.core.park.Investment;
import io.parktwin.internal.core.park.Planning;
import io.parktwin.internal.core.problem.BadInput;
import io.parktwin.internal.core.testing.Checkout;
import io.parktwin.internal.core.testing.RecordedRun;
import io.parktwin.internal.files.parkfile.LoadedPark;
import io.parktwin.internal.files.testing.ParkFolder;
import io.parktwin.internal.files.testing.ParkFolderTest;
import io.parktwin.internal.files.testing.SampleParks;
import io.parktwin.internal.planning.plan.Method;
import io.parktwin.internal.planning.plan.Plan;
import io.parktwin.internal.planning.plan.Planner;
import io.parktwin.internal.planning.plan.Plans;
import io.parktwin.internal.planning.plan.Returns;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The sizes that the MILP chooses, and the targets that it keeps. */
class ExactSizingTest extends ParkFolderTest {
    private static final String DAYS = "days: [{date: 2025-01-01, weight: 300}, {date: 2025-01-02, weight: 65}]";

    @Test
    void theInvestmentOfYu2026Is6286AndSeventyNineADay() {
        Planning planning = ParkFolder.load(Checkout.ROOT.resolve("examples/industrial-park"))
                .planning();
        assertThat(planning.yearlyCost(planning.design(Investment::standing)) / 365)
                .isCloseTo(6286.79, within(0.005));
    }

    @Test
    void theSweepOfTenTargetsIsProvedOptimal() {
        Plan plan = new Planner(Plans.space(Plans.load(Checkout.knownCase("wang-sizing"))), Method.EXACT, false, 0)
                .sweep(IntStream.rangeClosed(7, 16)
                        .mapToDouble(tenths -> tenths / 10.0)
                        .toArray());
        assertThat(plan.sweep())
                .hasSize(10)
                .allMatch(step -> step.proven()
                        && Math.abs(step.best().orElseThrow().score().convertibility() - step.target()) <= 0.01);
        assertThat(plan.sweep().get(5).best().orElseThrow().score().total())
                .isCloseTo(101_625_993.67, withinPercentage(0.01));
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
        LoadedPark open = Plans.load(
                parks.hourly(
                        6,
                        park.formatted(device.replace("@size", "invest: {size: {max: 900}, cost: 2500, life_years: 10}")
                                .replace("@units", "invest: {units: {max: 12}, cost: 2500, life_years: 10}"))),
                overriding().gap(0));
        Plan exact = plan(open, Method.EXACT);
        assertThat(size(exact, "new")).isBetween(1.0, 350.0);
        assertThat(exact.bound()).isCloseTo(exact.score().total(), withinPercentage(1e-4));
        assertThat(1460
                                * dispatch(
                                                parks.write(
                                                        "design.yaml",
                                                        asSixHoursOfAYear(Checkout.read(Plans.written(open, exact)))),
                                                overriding().gap(0))
                                        .totalCost()
                        + 250 * size(exact, "new"))
                .isCloseTo(exact.score().total(), withinPercentage(1e-4));
        double each = device.contains("capacity_kwh") ? 40 : 30;
        for (int n = 1; n <= 5; n++) {
            RecordedRun tried = dispatch(
                    parks.hourly(
                            6,
                            asSixHoursOfAYear(park)
                                    .formatted(device.replace("@units", "units: " + n)
                                            .replace(
                                                    "@size",
                                                    (device.contains("store") ? "capacity_kwh: " : "capacity_kw: ")
                                                            + n * each))),
                    overriding().gap(0));
            assertThat(1460 * tried.totalCost() + 250 * n * each)
                    .isGreaterThan(exact.score().total() - 1e-2);
        }
    }

    /** Six hours come 1,460 times in a year and their peak is billed twelve times, so each bears that share of the rate. */
    private static String asSixHoursOfAYear(String park) {
        return park.replace("demand_charge_per_kw: 0.05", "demand_charge_per_kw: " + 0.05 * 12 / 1460);
    }

    private Path solar(String planning) {
        return parks.hourly(48, SampleParks.solarToSize(planning));
    }

    @Test
    void namedDaysPayTwelveMonthsOnTheirHighestImport() {
        Plan plan = plan(solar("{" + DAYS + "}"));
        assertThat(plan.year().costs().demandCharge()).isCloseTo(12 * 10 * 200, CLOSE);
        assertThat(plan.year().costs().energy()).isCloseTo(0.1 * 24 * (300 * 100 + 65 * 200), CLOSE);
        assertThat(size(plan, "pv")).isZero();
    }

    @ParameterizedTest
    @CsvSource({"max_co2_kg: 406500, 50", "min_renewable_share: 0.21220930232558138, 50"})
    void aTargetMakesItBuild(String target, double kw) {
        Plan plan = plan(solar("{" + DAYS + ", " + target + "}"));
        assertThat(plan.fellShort()).isFalse();
        assertThat(size(plan, "pv")).isCloseTo(kw, within(1e-3));
        assertThat(plan.score().investment()).isCloseTo(kw * 1200, within(1.0));
        assertThat(Returns.of(plan).presentValue()).isCloseTo(10 * kw * (438 - 1200), within(1.0));
        assertThat(Returns.of(plan).payback()).isCloseTo(10_000 / (438.0 - 200), within(1e-3));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            max_co2_kg: 1000                     | planning.max_co2_kg is 1000, which cannot be met | from 258000 to 516000
            max_co2_kg: 300000, budget: 500000   | under planning.budget                            | from 406500 to 516000
            min_renewable_share: 0.9             | planning.min_renewable_share is 0.9              | from 0 to 0.5
            convertibility: {target: 1}          | the convertibility target is 1                   | from 0 to 0
            """)
    void anImpossibleTargetNamesTheConflictAndTheRange(String targets, String conflict, String range) {
        assertThatThrownBy(() -> plan(solar("{" + DAYS + ", " + targets + "}")))
                .isInstanceOf(BadInput.class)
                .hasMessageContainingAll(conflict, range);
    }

    @Test
    void aDesignChangesNoDeviceThatSharesItsKeys() {
        LoadedPark open = Plans.load(parks.hourly(2, """
                devices:
                  gas: {type: grid, bus: gas, import: {price: 0.1}}
                  load: {type: load, bus: heat, demand: 100}
                  "a: b": &boiler {type: boiler, efficiency: 0.9, invest: {size: {max: 70}, cost: 100, life_years: 10}}
                  other: {<<: *boiler, efficiency: 0.8}
                  spare: {<<: *boiler, efficiency: 0.5, min_kw: 20}
                """));
        assertThat(ParkFolder.study(Plans.written(open, plan(open, Method.EXACT))).park().devices().stream()
                        .skip(2)
                        .map(device -> (Converter) device)
                        .map(boiler -> boiler.units() * boiler.modes().get(0).maxKw()))
                .containsExactly(70.0, 30.0, 0.0);
    }

    @Test
    void aShortPeriodGetsItsShareOfAQuotaAndWarnsOfWhatScalingDistorts() {
        Path park = solar("{}");
        parks.write("park.yaml", Checkout.read(park).replace("planning:", """
     cap: {type: quota, co2_kg_per_year: 547500, excess_price: 50}
     store: {type: battery, final_soc: free, invest: {size: {max: 1}, cost: 1e6, life_years: 1}}
   planning:"""));
        LoadedPark open = Plans.load(park);
        Plan plan = plan(open, Method.REPLAY);
        assertThat(size(plan, "pv")).isCloseTo(50, within(0.01));
        assertThat(warnings(open)).contains("starting charge for nothing");
    }
}
