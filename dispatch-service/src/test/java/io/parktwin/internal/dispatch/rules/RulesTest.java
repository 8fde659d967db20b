package io.parktwin.internal.dispatch.rules;

import static io.parktwin.internal.dispatch.testing.Runs.simulate;
import static io.parktwin.internal.files.testing.TestOverrides.overriding;
import static org.assertj.core.api.Assertions.assertThat;

import io.parktwin.internal.core.control.Decision;
import io.parktwin.internal.core.physics.SetPoint;
import io.parktwin.internal.core.testing.RecordedRun;
import io.parktwin.internal.files.testing.ParkFolderTest;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The rule-based controller, against which savings are counted. */
class RulesTest extends ParkFolderTest {
    private RecordedRun rules(int steps, String body) {
        return simulate(parks.hourly(steps, body), overriding().strategy("rules"));
    }

    @Test
    void surplusGoesToTheBatteryThenTheGridAndADeficitComesFromThemInThatOrder() {
        RecordedRun result = rules(3, """
                devices:
                  grid: {type: grid, bus: electricity, import: {price: 0.3}, export: {price: 0.1, max_kw: 25}}
                  sun: {type: source, bus: electricity, capacity_kw: 100, availability: {values: [0.5, 1, 0]}}
                  load: {type: load, bus: electricity, demand: {values: [20, 20, 70]}}
                  battery: {type: storage, bus: electricity, capacity_kwh: 50, initial_soc: 0}
                """);
        assertThat(result.basis()).isEqualTo(Decision.Basis.RULES);
        assertThat(result.flows("battery", "electricity")).containsExactly(-30, -20, 50);
        assertThat(result.flows("grid", "electricity")).containsExactly(0, -25, 20);
        assertThat(result.flows("sun", "electricity")).containsExactly(50, 65, 0);
    }

    @Test
    void aTankChargesWhilePowerIsCheapAndDischargesWhileItIsDear() {
        RecordedRun result = rules(3, """
                devices:
                  grid: {type: grid, bus: electricity, import: {price: {values: [0.1, 0.2, 0.4]}}}
                  pump: {type: converter, input: electricity, outputs: {heat: 4}, capacity_kw: 100}
                  load: {type: load, bus: heat, demand: 60}
                  tank: {type: storage, bus: heat, capacity_kwh: 200, initial_soc: 0}
                """);
        assertThat(result.flows("tank", "heat")).containsExactly(-40, 0, 40);
        assertThat(result.flows("pump", "heat")).containsExactly(100, 60, 20);
    }

    @Test
    void unitsAreAddedOneAfterAnotherAndShareALoadBelowTheirMinimums() {
        RecordedRun result = rules(3, """
                devices:
                  gas: {type: grid, bus: gas, import: {price: 0.1}}
                  boiler: {type: converter, input: gas, outputs: {heat: 1}, capacity_kw: 100, min_kw: 40, units: 3}
                  load: {type: load, bus: heat, demand: {values: [90, 110, 250]}}
                """);
        SetPoint off = new SetPoint(-1, 0);
        assertThat(result.steps())
                .extracting(step -> step.entries().get(1).flow().reached())
                .containsExactly(
                        List.of(SetPoint.of(90), off, off),
                        List.of(SetPoint.of(70), SetPoint.of(40), off),
                        List.of(SetPoint.of(100), SetPoint.of(100), SetPoint.of(50)));
    }

    @Test
    void aChainOfConvertersIsFollowedAndItsByProductsArePlaced() {
        RecordedRun result = rules(1, """
                buses: {exhaust: {carrier: heat}}
                devices:
                  gas: {type: grid, bus: gas, import: {price: 0.1}}
                  grid: {type: grid, bus: electricity, export: {max_kw: 20}}
                  chp: {type: converter, input: gas, outputs: {electricity: 0.3, exhaust: 0.5}, capacity_kw: 500}
                  chiller: {type: converter, input: exhaust, outputs: {cooling: 1.2}, capacity_kw: 500}
                  power: {type: load, bus: electricity, demand: 45}
                  cold: {type: load, bus: cooling, demand: 120}
                """);
        assertThat(result.cost("unserved")).isZero();
        assertThat(result.flows("grid", "electricity")).containsExactly(-15);
    }

    @Test
    void aStoreOnAHardPressedBusIsKeptForThePeak() {
        RecordedRun result = rules(3, """
                devices:
                  grid: {type: grid, bus: electricity, import: {price: 0.3, max_kw: 50}}
                  load: {type: load, bus: electricity, demand: {values: [20, 50, 90]}}
                  battery: {type: storage, bus: electricity, capacity_kwh: 40, final_soc: free}
                """);
        assertThat(result.flows("battery", "electricity")).containsExactly(-20, 0, 40);
    }

    @Test
    void theRulesDoNotLiveOffTheInitialCharge() {
        double[] levels = rules(24, """
                devices:
                  grid: {type: grid, bus: electricity, import: {price: 0.3}}
                  load: {type: load, bus: electricity, demand: 30}
                  battery: {type: storage, bus: electricity, capacity_kwh: 100}
                """).levels("battery");
        assertThat(levels).startsWith(50, 20, 0).endsWith(0, 25, 50);
    }

    @Test
    void aBatteryIsNotRefilledWhilePowerIsDear() {
        RecordedRun result = rules(24, """
                devices:
                  grid: {type: grid, bus: electricity, import: {price: {daily: [0.1, 0.4]}}}
                  load: {type: load, bus: electricity, demand: 30}
                  battery: {type: storage, bus: electricity, capacity_kwh: 100}
                """);
        assertThat(Arrays.stream(result.flows("battery", "electricity")).skip(12))
                .containsOnly(0.0);
    }
}
