package io.parktwin.internal.dispatch.rules;

import static io.parktwin.internal.dispatch.testing.Runs.simulate;
import static io.parktwin.internal.files.testing.TestOverrides.overriding;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.parktwin.internal.core.testing.RecordedRun;
import io.parktwin.internal.files.testing.ParkFolderTest;
import io.parktwin.internal.files.testing.RandomPark;
import java.util.Arrays;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The threshold rule. */
class ThresholdTest extends ParkFolderTest {
    private RecordedRun threshold(int days, String devices) {
        return simulate(parks.hourly(24 * days, devices), overriding().strategy("threshold"));
    }

    /** A full battery can take 60 kW off the two hours at 200, and the threshold is the first of forty steps that it can hold. */
    @Test
    void itHoldsTheLowestThresholdThatThePastAllows() {
        RecordedRun run = threshold(7, """
   devices:
     grid: {type: grid, bus: electricity, import: {price: 0.1, demand_charge_per_kw: 15}}
     site: {type: load, bus: electricity, demand: {daily: [100, 100, 100, 100, 100, 100, 200, 100, 100, 100, 100, 100]}}
     battery: {type: storage, bus: electricity, capacity_kwh: 120, charge_efficiency: 0.9}
   """);
        assertThat(run.totals().imports().peakKw()).isBetween(140.0, 142.5);
        run.assertEveryBusBalances();
    }

    @ParameterizedTest
    @CsvSource({"0.3, 100", "0.105, 0"})
    void itTradesOnlyWhereThatPaysForTheLosses(double dear, double dailyKwh) {
        RecordedRun run = threshold(3, """
   devices:
     grid: {type: grid, bus: electricity, import: {price: {daily: [0.1, 0.102, %s, 0.102]}}}
     site: {type: load, bus: electricity, demand: 100}
     battery: {type: storage, bus: electricity, capacity_kwh: 100, charge_efficiency: 0.9, final_soc: free}
   """.formatted(dear));
        assertThat(Arrays.stream(run.flows("battery", "electricity"), 36, 42).sum())
                .isCloseTo(dailyKwh, within(1e-6));
    }

    /** The tank's 240 kWh spare the chiller 60, which is 30 kW over the two hours. */
    @Test
    void aColdTankShavesTheElectricPeak() {
        RecordedRun run = threshold(7, """
   devices:
     grid: {type: grid, bus: electricity, import: {price: 0.1, demand_charge_per_kw: 15}}
     site: {type: load, bus: electricity, demand: {daily: [100, 100, 100, 100, 100, 100, 200, 100, 100, 100, 100, 100]}}
     cooling: {type: load, bus: cooling, demand: 200}
     chiller: {type: converter, input: electricity, outputs: {cooling: 4}, capacity_kw: 600}
     tank: {type: storage, bus: cooling, capacity_kwh: 240}
   """);
        assertThat(run.totals().imports().peakKw()).isBetween(220.0, 222.5);
        assertThat(run.unservedKwh("cooling")).isZero();
    }

    static LongStream seeds() {
        return RandomPark.seeds(40);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void itBalancesAnyPark(long seed) {
        simulate(parks.write("park.yaml", RandomPark.yaml(seed)), overriding().strategy("threshold"))
                .assertEveryBusBalances();
    }
}
