package io.parktwin.internal.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.parktwin.internal.app.cli.Console;
import io.parktwin.internal.app.cli.Main;
import io.parktwin.internal.core.testing.Checkout;
import io.parktwin.internal.core.testing.Child;
import io.parktwin.internal.files.testing.ParkFolder;
import io.parktwin.internal.files.testing.ParkSchema;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Runs commands in this process, as a user would, with parks and runs in a scratch folder. */
final class Cli extends ParkFolder {
    record Result(int status, String out, String err, Path folder) {
        JsonNode json() {
            try {
                return new ObjectMapper().readTree(out);
            } catch (IOException e) {
                throw new UncheckedIOException(out + err, e);
            }
        }

        double at(String dottedPath) {
            JsonNode node = json().at("/" + dottedPath.replace('.', '/'));
            assertThat(node.isNumber()).as("%s in %s%s", dottedPath, out, err).isTrue();
            return node.asDouble();
        }

        List<String[]> rows(String file) {
            return read(folder.resolve(file))
                    .lines()
                    .skip(1)
                    .map(line -> line.split(",", -1))
                    .toList();
        }

        double[] flows(String device, String bus) {
            return rows("flows.csv").stream()
                    .filter(row -> row[1].equals(device) && row[2].equals(bus))
                    .mapToDouble(row -> Double.parseDouble(row[3]))
                    .toArray();
        }

        double[] levels(String device) {
            return thirdColumn("levels.csv", device);
        }

        double[] prices(String bus) {
            return thirdColumn("prices.csv", bus);
        }

        private double[] thirdColumn(String file, String name) {
            return rows(file).stream()
                    .filter(row -> row[1].equals(name))
                    .mapToDouble(row -> Double.parseDouble(row[2]))
                    .toArray();
        }

        /** The first column of a query of the run's store. */
        List<String> query(String sql) {
            return Cli.query(folder, sql);
        }

        /** The value of a line of the run's metrics. */
        double metric(String name) {
            return read(folder.resolve("metrics.prom"))
                    .lines()
                    .filter(line -> line.startsWith(name + " "))
                    .mapToDouble(line -> Double.parseDouble(line.substring(name.length())))
                    .findFirst()
                    .orElseThrow();
        }

        void assertEveryBusBalances() {
            Map<String, Double> sums = new HashMap<>();
            read(folder.resolve("flows.csv"))
                    .lines()
                    .skip(1)
                    .map(line -> line.split(",", -1))
                    .forEach(row -> sums.merge(row[0] + " " + row[2], Double.parseDouble(row[3]), Double::sum));
            assertThat(sums).isNotEmpty();
            sums.forEach((where, kw) -> assertThat(kw).as(where).isCloseTo(0, within(1e-5)));
        }
    }

    static final Path PROJECT = Checkout.ROOT;

    final Map<String, String> environment = new HashMap<>();
    private final Path folder;
    private int count;

    Cli(Path folder) {
        super(folder);
        this.folder = folder;
    }

    static List<String> query(Path folder, String sql) {
        return queryFile(folder.resolve("run.sqlite"), sql);
    }

    static List<String> queryFile(Path file, String sql) {
        try (Connection store = DriverManager.getConnection("jdbc:sqlite:" + file.toUri());
                Statement statement = store.createStatement();
                ResultSet rows = statement.executeQuery(sql)) {
            List<String> cells = new ArrayList<>();
            while (rows.next()) {
                cells.add(rows.getString(1));
            }
            return cells;
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    static String read(Path path) {
        return Checkout.read(path);
    }

    /** Runs a command in a process of its own. */
    static Child start(Path folder, Object... args) {
        return new Child(folder, ClassArchive.java(folder, Main.class.getName(), args));
    }

    Result dispatch(Path park, String... flags) {
        return runInto("dispatch", park, flags);
    }

    Result simulate(Path park, String... flags) {
        return runInto("simulate", park, flags);
    }

    Result check(Path park) {
        return run("check", park.toString(), "--json");
    }

    Result runInto(String command, Path park, String... flags) {
        Path out = folder.resolve("run-" + ++count);
        return run(
                Stream.concat(Stream.of(command, park.toString(), "--json", "--out", out.toString()), Stream.of(flags))
                        .toArray(String[]::new));
    }

    Result run(String... args) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.run(new Console(new PrintWriter(out), new PrintWriter(err), false, environment), args);
        if (status == 0
                && args.length > 1
                && Set.of("check", "dispatch", "simulate", "plan").contains(args[0])) {
            ParkSchema.assertAccepts(Path.of(args[1]));
        }
        int flag = List.of(args).indexOf("--out");
        return new Result(status, out.toString(), err.toString(), flag < 0 ? folder : Path.of(args[flag + 1]));
    }
}
