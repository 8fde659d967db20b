package io.parktwin.internal.dispatch.formulation;

import static io.parktwin.internal.dispatch.testing.Runs.dispatch;
import static io.parktwin.internal.dispatch.testing.Runs.simulate;
import static io.parktwin.internal.files.testing.TestOverrides.overriding;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.parktwin.internal.core.testing.RecordedRun;
import io.parktwin.internal.files.testing.ParkFolderTest;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The aims besides cost. */
class ObjectivesTest extends ParkFolderTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            cost                  | 200 | 0   | 0
            co2                   | 0   | 200 | 0
            flat                  | 100 | 100 | 0
            peak                  | 100 | 100 | 0
            '{cost: 1, co2: 0.1}' | 200 | 0   | 0
            '{cost: 1, co2: 0.5}' | 0   | 200 | 0
            '{cost: 1, peak: 0.05}' | 200 | 0 | 0
            '{cost: 1, flat: 0.001}' | 125 | 75 | 8
            """)
    void eachObjectiveIsMetAndBilledAtTheRealPrices(String objective, double first, double second, double tolerance) {
        Path park = parks.hourly(2, """
                dispatch: {objective: %s}
                devices:
                  grid: {type: grid, bus: electricity, import: {price: {values: [0.1, 0.2]}, co2_kg: {values: [0.8, 0.3]}}}
                  load: {type: load, bus: electricity, demand: 100}
                  store: {type: storage, bus: electricity, capacity_kwh: 1000}
                """.formatted(objective));
        for (RecordedRun run : List.of(dispatch(park), simulate(park))) {
            double[] kw = run.flows("grid", "electricity");
            assertThat(kw).containsExactly(new double[] {first, second}, within(tolerance + 1e-4));
            assertThat(run.totalCost()).isCloseTo(0.1 * kw[0] + 0.2 * kw[1], CLOSE);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"co2", "peak", "flat"})
    void noLoadIsInterruptedForAnAim(String aim) {
        Path park = parks.hourly(2, """
   devices:
     grid: {type: grid, bus: electricity, import: {price: 0.2, co2_kg: 0.5}}
     load: {type: load, bus: electricity, demand: {values: [100, 50]}, interruptible: {max_kw: 40, price: 0.5}}
   """);
        assertThat(dispatch(park, overriding().objective(aim)).flows("load", "electricity"))
                .containsExactly(-100, -50);
    }
}
