package io.parktwin.internal.planning.sizing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.parktwin.internal.core.ledger.Costs;
import io.parktwin.internal.core.park.DesignSpace;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.files.parkfile.DesignFile;
import io.parktwin.internal.files.parkfile.LoadedPark;
import io.parktwin.internal.files.parkfile.Purpose;
import io.parktwin.internal.files.testing.ParkFolder;
import io.parktwin.internal.files.testing.ParkFolderTest;
import io.parktwin.internal.files.testing.TestOverrides;
import io.parktwin.internal.planning.plan.Method;
import io.parktwin.internal.planning.plan.Plan;
import io.parktwin.internal.planning.plan.Planner;
import io.parktwin.internal.planning.plan.Returns;
import io.parktwin.internal.planning.search.Scoring;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Plans pay the utility's bill, and are judged as a business case. The load is 100 kW, and 200 kW for three hours of each day. */
class BusinessCaseTest extends ParkFolderTest {
    private static final String WEEK = "start: 2025-01-06\nend: 2025-01-13\n";
    private static final String YEAR = "start: 2025-01-01\nend: 2026-01-01\n";
    private static final String PEAKY = "{daily: [100, 100, 100, 100, 200, 100, 100, 100]}";
    private static final String JULY = "{schedule: [{months: jul, hours: \"12:00-15:00\", value: 200}, {value: 100}]}";
    private static final double ENERGY = 0.1 * 365 * 2700;

    private LoadedPark loaded;

    private Plan plan(String top, String grid, String demand, String others) {
        loaded = ParkFolder.load(
                parks.write(
                        "park.yaml",
                        "format: 1\ntimezone: UTC\nstep: 3h\n" + top
                                + "devices:\n  grid: {type: grid, bus: electricity, " + grid
                                + "}\n  site: {type: load, bus: electricity, demand: " + demand + "}\n" + others),
                TestOverrides.overriding().purpose(Purpose.PLAN).gap(1e-9));
        Planner planner = new Planner(
                new DesignSpace(loaded.study(), loaded.planning(), loaded.builder()), Method.EXACT, false, 0);
        Plan plan = planner.run(Scoring.local(planner::score, 1, () -> {}), () -> {});
        assertThat(plan.bound())
                .as("the MILP's cost is the ledger's")
                .isCloseTo(plan.score().total(), within(0.01));
        return plan;
    }

    private Park design(Plan plan) {
        return ParkFolder.study(parks.write("design.yaml", DesignFile.of(loaded, plan.design(), folder)))
                .park();
    }

    private static String engine(String invest) {
        return "  engine: {type: source, bus: electricity, cost_per_kwh: 0.1, " + invest + "}\n";
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "planning: {days: typical}\n",
                "planning: {days: [{date: 2025-01-15, weight: 334}, {date: 2025-07-15, weight: 31}]}\n"
            })
    void aPeakInJulyIsBilledInJulyAndThenByItsRatchet(String days) {
        assertThat(plan(
                                YEAR + days,
                                "import: {demand_charge_per_kw: {schedule: [{months: jun-aug, value: 20}, {value: 10}]}}",
                                JULY,
                                "")
                        .year()
                        .costs()
                        .demandCharge())
                .isCloseTo(9 * 1000 + 2 * 2000 + 4000, CLOSE);
        assertThat(plan(
                                YEAR + days,
                                "import: {demand_charges: [{per_kw: 10, ratchet: {share: 0.8, months: 3}}, {per_kw: 50, period: year}]}",
                                JULY,
                                "")
                        .year()
                        .costs()
                        .demandCharge())
                .isCloseTo(8 * 1000 + 2000 + 3 * 1600 + 10_000, CLOSE);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                WEEK,
                "start: 2025-01-29\nend: 2025-02-02\n",
                "start: 2025-01-30\nend: 2025-04-03\n",
                "start: 2024-03-10\nend: 2025-09-20\n"
            })
    void anyPeriodPaysTwelveMonthlyBillsAndOneYearlyPeak(String period) {
        Costs costs = plan(
                        period,
                        "fixed_per_month: 40, import: {price: 0.1, demand_charges: [{per_kw: 5, billed_kw: 500}, {per_kw: 30, period: year}]}",
                        PEAKY,
                        "")
                .year()
                .costs();
        assertThat(List.of(costs.energy(), costs.demandCharge(), costs.fixed()))
                .zipSatisfy(
                        List.of(ENERGY, 18_000.0, 480.0),
                        (cost, expected) -> assertThat(cost).isCloseTo(expected, CLOSE));
    }

    @Test
    void aBatterysPowerAndEnergyAreSizedApart() {
        Plan plan = plan(
                WEEK,
                "import: {price: 0.1, demand_charge_per_kw: 10}",
                PEAKY,
                "  battery: {type: storage, bus: electricity, initial_soc: cyclic, invest: {cost: 100, life_years: 10, size: {max: 900}, power: {cost: 200, max: 500}}}\n");
        assertThat(plan.design()).containsExactly(new double[] {262.5, 87.5}, CLOSE);
        assertThat(plan.score().capital()).isCloseTo(26_250 + 17_500, CLOSE);
        assertThat(design(plan).devices()).isEqualTo(plan.year().park().devices());
    }

    /** Each kW of the engine saves 120 a year. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
      100 | 100000 | invest: {cost: 1000, life_years: 10, size: {max: 100}}
      0   | 0      | invest: {cost: 1000, life_years: 10, size: {max: 100}, fixed_cost: 30000}
      100 | 65000  | invest: {cost: 1000, life_years: 10, size: {max: 100}, fixed_cost: 30000, grant: 0.5}
      0   | 0      | capacity_kw: 60, invest: {cost: 2000, life_years: 10, size: {max: 100}}
      60  | 0      | capacity_kw: 60, invest: {cost: 2000, life_years: 10, size: {max: 100}, sunk: true}
      100 | 40000  | capacity_kw: 60, invest: {cost: 1000, life_years: 10, size: {max: 100}, sunk: true}
      """)
    void aFixedCostAGrantAndSunkCostDecideWhatIsBuilt(double kw, double capital, String keys) {
        Plan plan = plan(WEEK, "import: {price: 0.1, demand_charge_per_kw: 10}", PEAKY, engine(keys));
        assertThat(plan.design()).containsExactly(new double[] {kw}, CLOSE);
        assertThat(plan.score().capital()).isCloseTo(capital, CLOSE);
    }

    @Test
    void risingPricesPayForMoreAndTheCashFlowsAgreeWithThePresentValue() {
        String engine = engine("invest: {cost: 900, life_years: 8, fixed_om: 0.01, size: {max: 100}}");
        String grid = "import: {price: 0.1, demand_charge_per_kw: 10}";
        assertThat(plan(WEEK + "discount_rate: 0.05\n", grid, PEAKY, engine).design())
                .containsExactly(0);

        Returns returns = Returns.of(
                plan(WEEK + "discount_rate: 0.05\nplanning: {years: 20, price_rise: 0.04}\n", grid, PEAKY, engine));

        double[] flows = returns.cashFlows();
        DoubleUnaryOperator worth = rate -> IntStream.range(0, flows.length)
                .mapToDouble(year -> flows[year] / Math.pow(1 + rate, year))
                .sum();
        assertThat(flows).hasSize(21).startsWith(new double[] {-90_000, 11_100, 11_580}, CLOSE);
        assertThat(flows[8]).isCloseTo(12_000 * Math.pow(1.04, 7) - 900 - 90_000, CLOSE);
        assertThat(worth.applyAsDouble(0.05)).isPositive().isCloseTo(returns.presentValue(), within(1e-3));
        assertThat(worth.applyAsDouble(returns.rateOfReturn())).isCloseTo(0, within(0.01));
    }

    @Test
    void theContractIsChosenSoThatOnlyJulyExceedsIt() {
        Plan plan = plan(
                YEAR,
                "import: {demand_charges: [{per_kw: 10, contract: {kw: 200, tolerance: 0.25, excess_per_kw: 20, choose: {max: 300}}}]}",
                JULY,
                "");
        assertThat(plan.design()).containsExactly(new double[] {80}, CLOSE);
        assertThat(plan.score().total()).isCloseTo(12 * 800 + 2000, CLOSE);
        assertThat(design(plan).devices()).isEqualTo(plan.year().park().devices());
    }

    @Test
    void theSavingOfADesignFromTypicalDaysIsThatOverTheWholePeriod() {
        Plan plan = plan(
                YEAR + "planning: {days: {typical: 1}}\n",
                "import: {price: {schedule: [{days: mon-fri, value: 0.2}, {value: 0.1}]}}",
                "100",
                engine("invest: {cost: 100, life_years: 10, size: {max: 100}}"));
        assertThat(plan.standing().costs().total() - plan.score().operation()).isCloseTo(365 * 240, CLOSE);
        assertThat(Returns.of(plan).saving()).isCloseTo(261 * 240, CLOSE);
    }
}
