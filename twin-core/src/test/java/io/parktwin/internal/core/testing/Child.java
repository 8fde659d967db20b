package io.parktwin.internal.core.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** A process that a test has started. Closing it kills it as {@code kill -9} does. */
public final class Child implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(Long.getLong("patience", 180));
    private static final AtomicInteger COUNT = new AtomicInteger();

    public final Process process;
    private final Path log;

    public Child(Path folder, List<String> command) {
        try {
            log = folder.resolve("process-" + COUNT.incrementAndGet() + ".log");
            process = new ProcessBuilder(command)
                    .directory(folder.toFile())
                    .redirectErrorStream(true)
                    .redirectOutput(log.toFile())
                    .start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The command for a main class. What a killed process leaves in its temporary folder goes with the test's own. */
    public static List<String> java(Path folder, String mainClass, Object... args) {
        return Stream.of(
                        Stream.of(
                                Path.of(System.getProperty("java.home"), "bin", "java")
                                        .toString(),
                                "-Xmx512m"),
                        Stream.of(System.getProperty("javaOptions", "-XX:+UseSerialGC -XX:TieredStopAtLevel=1")
                                .split(" ", -1)),
                        Stream.of(
                                "-Djava.io.tmpdir=" + folder, "-cp", System.getProperty("java.class.path"), mainClass),
                        Stream.of(args).map(String::valueOf))
                .flatMap(part -> part)
                .toList();
    }

    public String output() {
        return Checkout.read(log);
    }

    public int exitStatus() {
        await("its end", () -> !process.isAlive());
        return process.exitValue();
    }

    /** Waits for something that this process has to bring about. The limit only keeps a broken test from hanging. */
    public void await(String what, BooleanSupplier done) {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        for (boolean alive = process.isAlive(); !done.getAsBoolean(); alive = process.isAlive()) {
            if (!alive || System.nanoTime() - deadline > 0) {
                throw new AssertionError("waited in vain for " + what + ":\n" + output());
            }
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(25));
        }
    }

    public void awaitSteps(Path run, int steps) {
        await(steps + " steps", () -> committedSteps(run) >= steps);
    }

    /** Reads without writing, so that it is never the test that recovers a killed run's store. */
    public static int committedSteps(Path run) {
        try (Connection store = DriverManager.getConnection(
                        "jdbc:sqlite:" + run.resolve("run.sqlite").toUri() + "?mode=ro");
                Statement statement = store.createStatement();
                ResultSet row = statement.executeQuery("SELECT count(*) FROM steps")) {
            return row.getInt(1);
        } catch (SQLException notThereYet) {
            return 0;
        }
    }

    /** A loopback port on which nothing listens. */
    public static int freePort() {
        try (java.net.ServerSocket socket =
                new java.net.ServerSocket(0, 1, java.net.InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
