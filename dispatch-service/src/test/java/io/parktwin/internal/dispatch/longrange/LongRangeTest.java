package io.parktwin.internal.dispatch.longrange;

import static io.parktwin.internal.dispatch.testing.Runs.dispatch;
import static io.parktwin.internal.dispatch.testing.Runs.simulate;
import static io.parktwin.internal.files.testing.TestOverrides.overriding;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.parktwin.internal.core.testing.RecordedRun;
import io.parktwin.internal.files.testing.ParkFolderTest;
import java.nio.file.Path;
import java.util.Collections;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Decisions that pay only beyond the window. Each is held against the optimum of the whole period. */
class LongRangeTest extends ParkFolderTest {
    private static final String GAS = "gas: {type: grid, bus: gas, import: {price: 0.04}}\n";

    /** A series in place, from pairs of a value and its hours. */
    private static String runs(double... pairs) {
        return IntStream.range(0, pairs.length / 2)
                .boxed()
                .flatMap(i -> Collections.nCopies((int) pairs[2 * i + 1], String.valueOf(pairs[2 * i])).stream())
                .collect(Collectors.joining(", ", "{values: [", "]}"));
    }

    private RecordedRun assertNearTheOptimum(int days, double share, String devices) {
        Path park = parks.hourly(24 * days, "devices:\n" + devices.indent(2));
        RecordedRun run = simulate(park, overriding().every("3h"));
        double optimum = dispatch(park).totalCost();
        assertThat(run.totalCost()).isBetween(optimum - 1e-4 * optimum, optimum * (1 + share));
        return run;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "demand_charge_per_kw: 15",
                "demand_charges: [{per_kw: 9, hours: '08:00-20:00'}, {per_kw: 6}]",
                "demand_charges: [{per_kw: 40, period: year}]"
            })
    void aFewCheapHoursDoNotRaiseThePeak(String charge) {
        RecordedRun run = assertNearTheOptimum(20, 0.002, """
    grid: {type: grid, bus: electricity, import: {price: %s, %s}}
    site: {type: load, bus: electricity, demand: 100}
    battery: {type: battery, capacity_kwh: 800}
    """.formatted(runs(0.15, 36, -0.1, 3, 0.15, 441), charge));
        assertThat(run.totals().imports().peakKw()).isLessThan(101);
    }

    @ParameterizedTest
    @CsvSource({"100, 400", "300, 0"})
    void aSpikeIsShavedUnlessALaterOneSetsThePeakAnyway(double laterKw, double dieselKwh) {
        RecordedRun run = assertNearTheOptimum(20, 0.002, """
    grid: {type: grid, bus: electricity, import: {price: 0.12, demand_charge_per_kw: 15}}
    site: {type: load, bus: electricity, demand: %s}
    diesel: {type: source, bus: electricity, capacity_kw: 200, cost_per_kwh: 0.4}
    """.formatted(runs(100, 34, 300, 2, 100, 204, laterKw, 240)));
        assertThat(run.energyKwh("diesel", "electricity")).isCloseTo(dieselKwh, within(1.0));
    }

    /** Shaving 100 kW for 20 hours costs 5.6 a kW. The month alone would pay 4 for that, and with the ratchet the next two pay 3.2 each. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"period: month | 0", "ratchet: {share: 0.8, months: 2} | 1500"})
    void aRatchetsLaterCostCounts(String keys, double leastDieselKwh) {
        RecordedRun run = assertNearTheOptimum(62, 0.002, """
    grid: {type: grid, bus: electricity, import: {price: 0.12, demand_charges: [{per_kw: 4, %s}]}}
    site: {type: load, bus: electricity, demand: %s}
    diesel: {type: source, bus: electricity, capacity_kw: 200, cost_per_kwh: 0.4}
    """.formatted(keys, runs(100, 722, 200, 20, 100, 746)));
        assertThat(run.energyKwh("diesel", "electricity")).isBetween(leastDieselKwh - 1, leastDieselKwh + 50);
    }

    @Test
    void aSeasonalStoreIsFilledWhileEnergyIsCheap() {
        assertNearTheOptimum(30, 0.005, """
    grid: {type: grid, bus: electricity, import: {price: %s}}
    heating: {type: load, bus: heat, demand: 100}
    heater: {type: electric_heater, efficiency: 1, capacity_kw: 200}
    pit: {type: storage, bus: heat, capacity_kwh: 30000, charge_kw: 100, discharge_kw: 100, initial_soc: 0, charge_efficiency: 0.95}
    """.formatted(runs(0.05, 360, 0.3, 360)));
    }

    /** The first quota is ample. The second is best kept for the days on which electricity is dear. */
    @ParameterizedTest
    @ValueSource(ints = {120000, 40000})
    void aQuotaGoesWhereItIsWorthMost(int kwh) {
        assertNearTheOptimum(
                30, 0.005, GAS + """
    grid: {type: grid, bus: electricity, import: {price: %s}}
    heating: {type: load, bus: heat, demand: %s}
    boiler: {type: boiler, efficiency: 1, capacity_kw: 400}
    heater: {type: electric_heater, efficiency: 1, capacity_kw: 400}
    contract: {type: quota, grid: gas, kwh_per_year: %d}
    """.formatted(runs(0.1, 600, 0.4, 120), runs(300, 200, 40, 400, 300, 120), kwh));
    }

    /** In the first, a start pays back in two days. In the second, idling through two cheap days costs less than starting again. */
    @ParameterizedTest
    @CsvSource({"0.12, 600", "0.09, 900"})
    void aStartIsJudgedOverTheDaysThatItServes(double midweekPrice, double startCost) {
        RecordedRun run = assertNearTheOptimum(
                8, 0.002, GAS + """
    grid: {type: grid, bus: electricity, import: {price: %s}}
    site: {type: load, bus: electricity, demand: 1000}
    turbine: {type: gas_turbine, efficiency: 0.4, capacity_kw: 1000, min_kw: 400, start_cost: %s}
    """.formatted(runs(0.12, 72, midweekPrice, 48, 0.12, 72), startCost));
        assertThat(run.cost("starts")).isEqualTo(startCost);
    }

    @Test
    void aBoilerIsNotStoppedForLongerThanItCanBeSpared() {
        RecordedRun run = assertNearTheOptimum(4, 0.002, GAS + """
    steam: {type: load, bus: heat, demand: %s}
    dump: {type: vent, bus: heat}
    boiler: {type: boiler, capacity_kw: 600, min_kw: 150, min_down: 36h, initial: {running: true}}
    """.formatted(runs(500, 24, 0, 30, 500, 42)));
        assertThat(run.unservedKwh("heat")).isZero();
    }

    @Test
    void withNoHistoryTheBatteryDoesNotRaiseThePeakToCharge() {
        parks.write("load.csv", "kw\n" + "100\n".repeat(240));
        RecordedRun run = simulate(parks.hourly(240, """
   devices:
     grid: {type: grid, bus: electricity, import: {price: {daily: [0.05, 0.2]}, demand_charge_per_kw: 30}}
     site: {type: load, bus: electricity, demand: {file: load.csv, column: kw, time_column: none}}
     battery: {type: battery, capacity_kwh: 400, final_soc: free}
   """));
        assertThat(run.totals().imports().peakKw()).isLessThan(101);
    }
}
