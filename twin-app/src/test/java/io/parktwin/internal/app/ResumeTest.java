package io.parktwin.internal.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.parktwin.internal.app.cli.Main;
import io.parktwin.internal.app.output.CsvFiles;
import io.parktwin.internal.core.testing.Child;
import io.parktwin.internal.files.testing.RandomPark;
import io.parktwin.internal.files.testing.Works;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ResumeTest extends CliTest {
    private static final Path PARK = Cli.PROJECT.resolve("examples/industrial-park");

    private void assertSameAs(Cli.Result whole, Cli.Result resumed) {
        assertThat(resumed.status()).as(resumed.err()).isZero();
        CsvFiles.NAMES.forEach(file -> assertThat(resumed.folder().resolve(file))
                .hasSameBinaryContentAs(whole.folder().resolve(file)));
        assertThat(((ObjectNode) resumed.json()).<JsonNode>without(List.of("run", "out")))
                .isEqualTo(((ObjectNode) whole.json()).without(List.of("run", "out")));
        String plans = "SELECT issued_step || ' ' || device || kw FROM plans";
        assertThat(resumed.query(plans)).isEqualTo(whole.query(plans));
    }

    private Cli.Result resume(Path park, Path out, String... flags) {
        return cli.run(Stream.concat(
                        Stream.of("simulate", park.toString(), "--resume", "--json", "--out", out.toString()),
                        Stream.of(flags))
                .toArray(String[]::new));
    }

    @Test
    @Tag("process")
    void aRunGoesOnAfterCtrlCAndAfterAKillWithItsOwnFlags() {
        Path out = folder.resolve("runs/industrial-park-simulate-1");
        try (Child first = Cli.start(folder, "simulate", PARK, "--to", "2025-05-01", "--every", "2h")) {
            first.awaitSteps(out, 1);
            assertThat(resume(PARK, out).err()).contains("has a coordinator already");
            first.process.destroy();
            first.exitStatus();
            assertThat(first.output()).contains("Stopped.", "--resume --out runs/industrial-park-simulate-1");
        }
        try (Child second = Cli.start(folder, "simulate", PARK, "--resume")) {
            second.awaitSteps(out, Child.committedSteps(out) + 1);
        }
        assertThat(out.resolve("summary.json")).doesNotExist();
        Cli.Result whole = cli.simulate(PARK, "--to", "2025-05-01", "--every", "2h");
        assertSameAs(whole, resume(PARK, out));
        assertSameAs(whole, resume(PARK, out));
    }

    @Test
    @Tag("process")
    void aRunOnAnEmbeddedBrokerGoesOnAfterAKill() {
        Path out = folder.resolve("out");
        try (Child first =
                Cli.start(folder, "simulate", PARK, "--to", "2025-01-07", "--kafka", "embedded", "--out", out)) {
            first.awaitSteps(out, 30);
        }
        assertThat(out.resolve("summary.json")).doesNotExist();
        String address = Cli.read(out.resolve("kafka/address"));
        assertSameAs(cli.simulate(PARK, "--to", "2025-01-07"), resume(PARK, out, "--kafka", "embedded"));
        assertThat(out.resolve("kafka/address")).hasContent(address);
    }

    /** A limit on the size of files fails a write halfway, as a full disk does. */
    @Test
    @Tag("process")
    void aRunGoesOnAfterTheDiskWasFull() {
        Path out = folder.resolve("out");
        List<String> command = new ArrayList<>(List.of("bash", "-c", "ulimit -f 3000 && exec \"$@\"", "bash"));
        command.addAll(Child.java(
                folder,
                Main.class.getName(),
                "simulate",
                PARK,
                "--strategy",
                "rules",
                "--to",
                "2025-07-01",
                "--out",
                out));
        try (Child limited = new Child(folder, command)) {
            assertThat(limited.exitStatus()).isEqualTo(1);
            assertThat(limited.output()).contains("Cannot write", "--resume").doesNotContain("\tat ");
        }
        assertThat(Child.committedSteps(out)).isPositive();
        assertSameAs(cli.simulate(PARK, "--strategy", "rules", "--to", "2025-07-01"), resume(PARK, out));
    }

    static LongStream seeds() {
        return RandomPark.seeds(12);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void anyParkGoesOnFromAnyStep(long seed) throws SQLException {
        Path park = cli.write("park.yaml", RandomPark.yaml(seed));
        Cli.Result cut = cli.simulate(park);
        long from = seed % RandomPark.STEPS;
        try (Connection store = DriverManager.getConnection(
                        "jdbc:sqlite:" + cut.folder().resolve("run.sqlite"));
                Statement statement = store.createStatement()) {
            for (String table : List.of("steps", "events", "shortfalls", "schedules", "plans", "forecasts")) {
                statement.execute("DELETE FROM " + table + " WHERE "
                        + (table.matches("steps|events|shortfalls") ? "step" : "issued_step") + " >= " + from);
            }
        }
        assertSameAs(cli.simulate(park), resume(park, cut.folder()));
    }

    @Test
    void aParkThatHasChangedIsRefusedButACommentIsNoChange() {
        cli.write("load.csv", "kw\n1\n2\n");
        String body =
                "devices:\n  grid: {type: grid, bus: gas, import: {price: 1}}\n  load: {type: load, bus: gas, demand: {file: load.csv, column: kw, time_column: none}}\n";
        Path out = cli.simulate(cli.hourly(2, body)).folder();
        assertThat(resume(cli.hourly(2, "# a note\n" + body), out).status()).isZero();
        assertThat(resume(cli.hourly(2, body.replace("price: 1", "price: 2")), out)
                        .err())
                .contains("has changed", "line 7");
        assertThat(resume(cli.hourly(2, body), out, "--horizon", "1h").err()).contains("the flags differ");
        cli.write("load.csv", "kw\n1\n3\n");
        Cli.Result refused = resume(cli.hourly(2, body), out);
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err()).contains("its series");
    }

    /** More than 2,000 schedules, so the store is packed. */
    @Test
    void aPackedStoreReadsLikeAPlainOneAndItsRunGoesOn() throws SQLException {
        Works.writeData(cli, 1);
        Path park = Works.park(cli, Works.TIME_OF_USE, "capacity_kwh: 200");
        Cli.Result plain = cli.simulate(park, "--from", "2025-02-01", "--to", "2025-02-05");
        Cli.Result packed = cli.simulate(park, "--from", "2025-02-01");
        assertThat(packed.query("SELECT type FROM sqlite_schema WHERE name = 'plans'"))
                .containsExactly("view");
        for (String table : List.of("events", "schedules", "plans", "forecasts")) {
            String columns = "SELECT name FROM pragma_table_info('" + table + "')";
            assertThat(packed.query(columns)).isEqualTo(plain.query(columns));
        }
        for (String same : List.of(
                "SELECT set_points || reached || kw || coalesce(state, '') || energy || starts FROM events WHERE step < 48",
                "SELECT device || kw FROM flows WHERE step < 48",
                "SELECT edges || reason FROM schedules WHERE issued_step < 48",
                "SELECT value * 1.0 FROM forecasts, json_each(expected) WHERE issued_step < 48")) {
            assertThat(packed.query(same)).isNotEmpty().isEqualTo(plain.query(same));
        }
        Function<Cli.Result, double[]> planned =
                run -> run.query("SELECT value FROM plans, json_each(kw, '$[0]') WHERE issued_step = 30").stream()
                        .mapToDouble(Double::parseDouble)
                        .toArray();
        assertThat(planned.apply(packed)).hasSize(3 * 24).containsExactly(planned.apply(plain), within(0.1));

        Cli.Result cut = cli.simulate(park, "--from", "2025-02-01");
        try (Connection store = DriverManager.getConnection(
                        "jdbc:sqlite:" + cut.folder().resolve("run.sqlite"));
                Statement statement = store.createStatement()) {
            statement.executeUpdate(
                    "DELETE FROM steps WHERE step >= 1000; DELETE FROM packed_events WHERE step >= 1000; DELETE FROM packed_schedules WHERE issued_step >= 1000");
        }
        assertSameAs(packed, resume(park, cut.folder()));
    }
}
