package io.parktwin.internal.app;

import static org.assertj.core.api.Assertions.assertThat;

import io.parktwin.internal.app.output.CsvFiles;
import io.parktwin.internal.core.testing.Checkout;
import io.parktwin.internal.core.testing.Child;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * A run over five processes, of which one after another is killed at a random moment. {@code scripts/fault-run} asks
 * for more kills, ten to a month.
 */
@Tag("process")
class FaultRunTest extends CliTest {
    private enum Part {
        BROKER,
        COORDINATOR,
        DISPATCHER,
        NODE,
        OTHER_NODE
    }

    private static final int KILLS_A_MONTH = 10;

    private final Random random = new Random(Long.getLong("seed", 1));
    private final Map<Part, Child> running = new EnumMap<>(Part.class);
    private final int port = Child.freePort();
    private Path park;
    private Path out;
    private LocalDate month;

    @AfterEach
    void killAll() {
        running.values().forEach(Child::close);
    }

    @Test
    void flowsStayIdenticalWhateverIsKilled() {
        park = Checkout.shared("cases/park-year");
        cli.write("client.properties", "session.timeout.ms=3000\n");
        start(Part.BROKER);
        Map<Part, Integer> killed = new EnumMap<>(Part.class);
        int wanted = Integer.getInteger("kills", 4);
        int done = 0;
        for (int round = 0; done < wanted; round++) {
            month = LocalDate.of(2018, 1 + round % 12, 1);
            out = folder.resolve("month-" + round);
            Cli.Result alone = cli.simulate(park, "--from", month.toString(), "--to", end().toString());
            Stream.of(Part.values()).skip(1).forEach(this::start);
            int kills = Math.min(KILLS_A_MONTH, wanted - done);
            for (int step : random.ints(kills, 1, (int) alone.at("steps") - 150)
                    .sorted()
                    .toArray()) {
                Part part = Part.values()[done % 4 == 3 && random.nextBoolean() ? 4 : done % 4];
                if (kill(part, step, (int) alone.at("steps"))) {
                    killed.merge(part, 1, Integer::sum);
                    done++;
                }
            }
            assertThat(running.get(Part.COORDINATOR).exitStatus())
                    .as(running.get(Part.COORDINATOR).output())
                    .isZero();
            for (String file : CsvFiles.NAMES) {
                assertThat(out.resolve(file))
                        .hasSameBinaryContentAs(alone.folder().resolve(file));
            }
            for (Part part : List.of(Part.DISPATCHER, Part.NODE, Part.OTHER_NODE)) {
                assertThat(running.get(part).exitStatus())
                        .as(running.get(part).output())
                        .isZero();
            }
            System.out.println(month + ": identical; killed so far: " + killed);
        }
    }

    /** The few kills of an ordinary run fit into half a month. */
    private LocalDate end() {
        return Integer.getInteger("kills") == null ? month.plusDays(16) : month.plusMonths(1);
    }

    /** Says whether the kill came before the run was as good as over. */
    private boolean kill(Part part, int step, int steps) {
        running.get(Part.COORDINATOR).awaitSteps(out, step);
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(random.nextInt(300)));
        if (Child.committedSteps(out) > steps - 100) {
            return false;
        }
        running.get(part).close();
        if (part == Part.NODE || part == Part.OTHER_NODE) {
            // The other node has to take its devices over before it comes back.
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(600));
            running.get(Part.COORDINATOR).awaitSteps(out, Child.committedSteps(out) + 1);
        }
        start(part);
        return true;
    }

    private void start(Part part) {
        List<Object> args = new ArrayList<>(List.of(
                part == Part.COORDINATOR ? "simulate" : "node",
                String.valueOf(park),
                "--kafka",
                "127.0.0.1:" + port,
                "--kafka-config",
                "client.properties",
                "--run",
                out == null ? "" : out.getFileName()));
        switch (part) {
            case COORDINATOR ->
                args.addAll(List.of("--host", "none", "--resume", "--out", out, "--from", month, "--to", end()));
            case DISPATCHER -> args.addAll(List.of("--host", "dispatcher"));
            default -> {}
        }
        Child child = part == Part.BROKER
                ? new Child(folder, ClassArchive.java(folder, BrokerProcess.class.getName(), "broker", port))
                : Cli.start(folder, args.toArray());
        running.put(part, child);
        // A process that finds no broker as it starts ends with an error, so the next kill waits for this one to
        // connect.
        child.await(
                "its start",
                () -> Stream.of("ready on", "Nodes can join", "Joined", "Waiting", "is complete")
                        .anyMatch(child.output()::contains));
    }
}
