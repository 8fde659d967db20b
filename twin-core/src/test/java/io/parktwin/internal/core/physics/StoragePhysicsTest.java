package io.parktwin.internal.core.physics;

import static org.assertj.core.api.Assertions.assertThat;

import io.parktwin.internal.core.testing.RecordedRun;
import io.parktwin.internal.core.testing.TestPark;
import java.util.Map;
import org.junit.jupiter.api.Test;

class StoragePhysicsTest {
    @Test
    void aStoreStopsAtItsPowerAndAtItsLevelsAndTheGridTakesTheRest() {
        RecordedRun run = TestPark.hourly(4)
                .grid("grid", "electricity", 1)
                .load("works", "electricity", 100)
                .store("battery", "electricity", 100, 50, 0.8)
                .play(Map.of("battery", new double[] {-70, -70, 70, 70}));
        assertThat(run.flows("battery", "electricity")).containsExactly(-50, -12.5, 50, 30);
        assertThat(run.levels("battery")).containsExactly(50, 90, 100, 37.5, 0);
        assertThat(run.flows("grid", "electricity")).containsExactly(150, 112.5, 50, 70);
        assertThat(run.totalCost()).isEqualTo(382.5);
        run.assertEveryBusBalances();
    }
}
