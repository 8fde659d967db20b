package io.parktwin.internal.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.parktwin.Parktwin;
import io.parktwin.ParktwinException;
import io.parktwin.Result;
import io.parktwin.internal.files.testing.ParkSchema;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Parktwin from Java, and the park file in an editor. */
class LibraryTest extends CliTest {
    private Parktwin park() {
        cli.write(
                "load.csv",
                IntStream.range(0, 72)
                        .mapToObj(hour -> String.valueOf(100 + hour))
                        .collect(Collectors.joining("\n", "kw\n", "\n")));
        return Parktwin.of(cli.hourly(72, """
                devices:
                  grid: {type: grid, bus: electricity, import: {price: 2}}
                  works: {type: load, bus: electricity, demand: {file: load.csv, column: kw, time_column: none}}
                  roof: {type: source, bus: electricity, capacity_kw: 10, invest: {size: {max: 50}, cost: 1, life_years: 1}}
                """));
    }

    @Test
    void itChecksDispatchesSimulatesAndPlans() {
        Parktwin park = park();
        assertThat(park.check().status()).isEqualTo("valid");
        assertThat(park.dispatch(folder.resolve("a")).number("cost", "total")).isEqualTo(2 * 72 * 125.5);
        Result hour =
                park.with("to", "2025-01-01T01:00").with("overwrite", "true").simulate(folder.resolve("a"));
        assertThat(hour.number("energy_kwh", "grid", "electricity")).isEqualTo(90);
        assertThat(folder.resolve("a/summary.json")).hasContent(hour.json());
        assertThat(park.plan(folder.resolve("b")).number("sizes", "roof")).isEqualTo(50);
        assertThatThrownBy(() -> hour.number("cost")).hasMessageContaining("no number at cost");
    }

    @Test
    void aMistakeComesWithTheProgramsMessage() {
        assertThatThrownBy(() -> park().with("horizon", "soon").simulate(folder.resolve("a")))
                .isInstanceOfSatisfying(
                        ParktwinException.class, e -> assertThat(e.isBadInput()).isTrue())
                .hasMessageContaining("--horizon is \"soon\"");
        assertThatThrownBy(() -> park().with("--to", "2025-01-02")).hasMessageContaining("without its dashes");
        assertThat(folder.resolve("a")).doesNotExist();
    }

    @Test
    void aForecastMethodSeesThePastAndIsWhatTheDispatcherExpects() {
        park().with("forecast", "yesterday").with("horizon", "2h").simulate(folder.resolve("a"));
        assertThat(Cli.query(folder.resolve("a"), "SELECT expected FROM forecasts WHERE issued_step = 30"))
                .containsExactly("[106.0,107.0]");
    }

    @Test
    void theSchemaObjectsToMistakes() {
        String starter = Cli.read(Cli.PROJECT.resolve("examples/starter/park.yaml"));
        assertThat(ParkSchema.objections(starter)).isEmpty();
        for (String[] slip : new String[][] {
            {"capacity_kwh", "capacity_kw"}, {"step: 1h", "step: hourly"}, {"max_kw", "most"}, {"format: 1", ""}
        }) {
            assertThat(ParkSchema.objections(starter.replace(slip[0], slip[1])))
                    .as(slip[0])
                    .isNotEmpty();
        }
    }
}
