package io.parktwin.internal.app.serve;

import static org.assertj.core.api.Assertions.assertThat;

import io.parktwin.internal.app.run.Metrics;
import io.parktwin.internal.app.run.Observer;
import io.parktwin.internal.app.run.ParkFlags;
import io.parktwin.internal.core.control.Decision;
import io.parktwin.internal.core.control.WindowAnswer;
import io.parktwin.internal.core.control.WindowRequest;
import io.parktwin.internal.core.control.WindowSolver;
import io.parktwin.internal.core.live.LiveOptions;
import io.parktwin.internal.core.live.Reading;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.testing.Child;
import io.parktwin.internal.dispatch.optimal.Controllers;
import io.parktwin.internal.live.LiveRun;
import io.parktwin.internal.live.LiveSetup;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A live run in this process, whose solver the test holds up for minutes on the twin's clock. */
class SlowSolveTest {
    private static final String PARK = """
      format: 1
      timezone: UTC
      step: 1min
      start: 2025-01-01
      end: 2025-01-03
      dispatch: {horizon: 1h}
      live: {cycle: 0.1s, response_time: 1s}
      devices:
        grid: {type: grid, bus: electricity, import: {price: 0.2, max_kw: 300}}
        site: {type: load, bus: electricity}
        battery: {type: battery, capacity_kwh: 4000, charge_kw: 200, discharge_kw: 200}
      meters:
        grid: {device: grid}
        battery: {device: battery}
      outputs:
        battery: {modbus: "127.0.0.1:%d", register: 0, type: float32}
      """;

    @TempDir
    Path folder;

    private final Semaphore maySolve = new Semaphore(1);
    private final Semaphore mayCycle = new Semaphore(1);
    private final AtomicInteger cycles = new AtomicInteger();
    private final AtomicReference<LiveRun> started = new AtomicReference<>();
    private volatile boolean stop;
    private volatile double loadKw = 150;

    private final Metrics metrics = new Metrics(new Observer() {
        @Override
        public boolean wantsStop() {
            return stop;
        }
    });

    private WindowSolver heldSolver(Park park) {
        WindowSolver solver = Controllers.solver(park, metrics);
        return new WindowSolver() {
            @Override
            public WindowAnswer solve(WindowRequest request) {
                maySolve.acquireUninterruptibly();
                maySolve.release();
                return solver.solve(request);
            }

            @Override
            public void close() {
                solver.close();
            }
        };
    }

    private void serve(Path file, String text, Path out) {
        ServedPark served = ServedPark.load(
                file, new ParkFlags(Map.of()), new LiveOptions(120, true, false, text), Optional.empty(), Map.of());
        try (FolderStorage storage = new FolderStorage(out, served, served.metadata(null));
                LiveRun run = new LiveRun(
                        served.live(),
                        new LiveSetup(
                                "slow",
                                storage,
                                Map.of(),
                                Optional.empty(),
                                () -> heldSolver(served.park()),
                                Duration.ofMinutes(2),
                                metrics))) {
            started.set(run);
            run.run(() -> {
                mayCycle.acquireUninterruptibly();
                mayCycle.release();
                cycles.incrementAndGet();
            });
        }
    }

    /** Plays a battery that follows its set-point, until something holds. */
    private void await(CompletableFuture<Void> twin, Predicate<LiveRun> done) {
        for (LiveRun run = started.get(); run == null || !done.test(run); run = started.get()) {
            if (twin.isDone()) {
                twin.join();
            }
            if (run != null) {
                long now = run.inputs().millis();
                run.inputs()
                        .accept(List.of(new Reading(0, now, loadKw - askedKw(run)), new Reading(1, now, askedKw(run))))
                        .join();
            }
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(50));
        }
    }

    private static double askedKw(LiveRun run) {
        return run.status().modelled().get(2).kw()[0];
    }

    @Test
    @Tag("process")
    @Timeout(180)
    void theCycleGoesOnCorrectingHealthFollowsItAndAReplayRepeatsTheRun() throws IOException {
        String text = PARK.formatted(Child.freePort());
        Path file = Files.writeString(folder.resolve("park.yaml"), text);
        Path out = Files.createDirectory(folder.resolve("live"));
        CompletableFuture<Void> twin =
                CompletableFuture.runAsync(() -> serve(file, text, out), task -> new Thread(task).start());
        try {
            await(
                    twin,
                    run -> run.status().now().step() > 1
                            && run.status().now().decision().basis() == Decision.Basis.OPTIMAL);

            maySolve.acquireUninterruptibly();
            await(twin, run -> maySolve.hasQueuedThreads());
            int step = started.get().status().now().step();
            int cyclesBefore = cycles.get();
            loadKw = 480;
            await(
                    twin,
                    run -> run.status().now().step() > step + 3
                            && cycles.get() > cyclesBefore + 20
                            && Math.abs(askedKw(run) - 180) < 1);
            assertThat(started.get().status().now().decision().basis()).isEqualTo(Decision.Basis.LAST_SCHEDULE);
            assertThat(started.get().cycle().isHealthy()).isTrue();
            maySolve.release();
            await(twin, run -> run.status().now().decision().basis() == Decision.Basis.OPTIMAL);

            mayCycle.acquireUninterruptibly();
            await(twin, run -> !run.cycle().isHealthy());
            mayCycle.release();
            await(twin, run -> run.cycle().isHealthy());
        } finally {
            stop = true;
            maySolve.release();
            mayCycle.release();
            twin.join();
        }

        Path replayed = Files.createDirectory(folder.resolve("replay"));
        LiveReplay.Result replay =
                LiveReplay.run(out, file, Map.of(), new Metrics(new Observer() {}), name -> replayed);
        assertThat(replay.steps()).isGreaterThan(5);
        assertThat(replay.differing()).isZero();
    }
}
