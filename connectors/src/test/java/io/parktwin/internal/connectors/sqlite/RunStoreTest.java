package io.parktwin.internal.connectors.sqlite;

import static org.assertj.core.api.Assertions.assertThat;

import io.parktwin.internal.core.ledger.SettledStep;
import io.parktwin.internal.core.park.DemandCharge;
import io.parktwin.internal.core.series.Value;
import io.parktwin.internal.core.testing.RecordedRun;
import io.parktwin.internal.core.testing.TestPark;
import io.parktwin.internal.core.time.Timeline;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunStoreTest {
    private final RecordedRun run = TestPark.hourly(3)
            .grid("grid", "electricity", 0.2, new DemandCharge(Value.of(2), 3600), new DemandCharge(Value.of(10), 7200))
            .load("works", "electricity", 90, 110, 70)
            .store("battery", "electricity", 100, 50, 0.9)
            .play(Map.of("battery", new double[] {-20, 30, 0}));

    private Path path;

    @BeforeEach
    void store(@TempDir Path folder) {
        path = folder.resolve("run.sqlite");
        Timeline timeline = run.study().park().timeline();
        Map<String, String> about =
                Map.of("timezone", "UTC", "from", timeline.stamp(0), "to", timeline.stamp(3), "step_s", "3600");
        try (RunStore store = new RunStore(path, run.study(), run.statesBefore(0), about)) {
            run.steps().forEach(store::settled);
            store.flush();
        }
    }

    @Test
    void flowsStatesAndBillsComeBackExactly() {
        try (RunReader reader = RunReader.open(path).orElseThrow()) {
            assertThat(reader.committedSteps()).isEqualTo(3);
            assertThat(reader.run().initial()).isEqualTo(run.statesBefore(0));
            for (SettledStep step : run.steps()) {
                assertThat(reader.step(step.step()).entries())
                        .usingRecursiveComparison()
                        .isEqualTo(step.entries());
            }
        }
    }

    @Test
    void aFrozenReaderKeepsTheStepsThatRetentionDeletes() {
        try (RunStore store = new RunStore(path, run.study(), run.statesBefore(0), Map.of());
                RunReader frozen = RunReader.open(path).orElseThrow().frozen();
                RunReader following = RunReader.open(path).orElseThrow()) {
            store.forgetBefore(2);
            assertThat(frozen.stepFrom(0)).isZero();
            assertThat(frozen.bareStep(0).entries()).hasSameSizeAs(run.statesBefore(0));
            assertThat(following.stepFrom(0)).isEqualTo(2);
        }
    }

    @Test
    void aSetPointIsStoredAsItsModeAndItsKw() throws SQLException {
        try (Connection store = RunReader.connect(path);
                Statement statement = store.createStatement();
                ResultSet row = statement.executeQuery("SELECT reached FROM events WHERE device = 2 AND step = 1")) {
            assertThat(row.getString(1)).isEqualTo("[[0,30.0]]");
        }
    }
}
