package io.parktwin.internal.connectors.fmi;

import static java.util.Objects.requireNonNull;

import io.parktwin.internal.core.field.FmuDevice;
import io.parktwin.internal.core.ledger.StepListener;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.physics.Flow;
import io.parktwin.internal.core.physics.Physics;
import io.parktwin.internal.core.physics.SetPoint;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.core.problem.RunFailure;
import io.parktwin.internal.core.series.Moment;
import io.parktwin.internal.core.series.Value;
import io.parktwin.internal.core.step.DeviceModel;
import io.parktwin.internal.core.time.Durations;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Steps the FMUs of a park, each on a thread of its own, so that one which hangs can be named. */
public final class Fmus implements AutoCloseable {
    /** An FMU may write its own results when it is terminated. */
    private static final int CLOSE_SECONDS = 10;

    private final class Running {
        final FmuDevice device;
        final ExecutorService thread = Executors.newSingleThreadExecutor(task -> {
            Thread daemon = new Thread(task, "fmu");
            daemon.setDaemon(true);
            return daemon;
        });
        final Fmu fmu;
        double seconds;
        int lastStep = -1;
        boolean hangs;

        @Nullable
        Flow lastFlow;

        Running(FmuDevice device) {
            this.device = device;
            this.fmu = await(
                    "its start", () -> new Fmu(FmuArchive.read(Path.of(device.file())), name(), device.parameters()));
        }

        String name() {
            return park.devices().get(device.device()).name();
        }

        void setInputs(Moment now, List<SetPoint> reached) throws IOException {
            fmu.set(
                    device.setPoint().name(),
                    SetPoint.totalKw(reached) / device.setPoint().factor());
            for (Map.Entry<String, Value> input : device.inputs().entrySet()) {
                fmu.set(input.getKey(), input.getValue().at(now));
            }
        }

        /** In kW or kWh; NaN for a figure that follows from the model. */
        double read(Optional<FmuDevice.Variable> variable) throws IOException {
            return variable.isPresent()
                    ? fmu.get(variable.get().name()) * variable.get().factor()
                    : Double.NaN;
        }

        <T> T await(String what, Callable<T> work) {
            try {
                return thread.submit(work).get(timeout.toMillis(), TimeUnit.MILLISECONDS);
            } catch (TimeoutException | InterruptedException e) {
                hangs = true;
                throw new RunFailure(
                        "The FMU of " + name() + " did not finish " + what + " in "
                                + Durations.format(timeout.toSeconds()) + ". If it is only slow, raise --wait.",
                        e);
            } catch (ExecutionException e) {
                throw new RunFailure(
                        "The FMU of " + name() + " (" + device.file() + ") failed in " + what + ": "
                                + requireNonNull(e.getCause()).getMessage() + ".",
                        e);
            }
        }
    }

    private final Park park;
    private final List<Physics> physics;
    private final Duration timeout;
    private final Map<Integer, Running> running = new TreeMap<>();

    /** Starts them. The patience is for each call. */
    public Fmus(Park park, List<FmuDevice> devices, Duration timeout) {
        this.park = park;
        this.physics = Physics.of(park.plant());
        this.timeout = timeout;
        devices.forEach(device -> running.put(device.device(), new Running(device)));
    }

    /** By device. */
    public Map<Integer, DeviceModel.CoSimulation> coSimulations() {
        return running.keySet().stream()
                .collect(Collectors.toMap(
                        device -> device,
                        device -> (step, now, state, asked) -> step(device, step, now, state, asked)));
    }

    /** A device's step: its FMU gets the set-point within the model's limits, and what it shows at the end holds for the whole step. */
    private synchronized Flow step(int device, int step, Moment now, State state, List<SetPoint> asked) {
        Running own = requireNonNull(running.get(device));
        if (step == own.lastStep && own.lastFlow != null) {
            return own.lastFlow;
        }
        FmuDevice names = own.device;
        List<SetPoint> reached = physics.get(device).apply(now, state, asked).reached();
        if (own.lastStep < 0) {
            // Its initial state may depend on its inputs, and those of its first step are not known any earlier.
            own.await("its initialisation", () -> {
                own.setInputs(now, reached);
                own.fmu.exitInitialisation();
                return true;
            });
        }
        own.lastStep = step;
        own.lastFlow = own.await("the step at " + park.timeline().clock(step), () -> {
            own.setInputs(now, reached);
            own.fmu.step(own.seconds, now.seconds());
            own.seconds += now.seconds();
            double[] kw = new double[names.flows().size()];
            for (int port = 0; port < kw.length; port++) {
                kw[port] = own.read(names.flows().get(port));
            }
            return physics.get(device).measured(now, state, reached, kw, own.read(names.level()));
        });
        return own.lastFlow;
    }

    /** A listener that takes them through the steps that an earlier process committed, from the states in which the run began. */
    public StepListener catchingUp(List<State> initial) {
        List<State> states = new ArrayList<>(initial);
        return step -> running.forEach((device, own) -> {
            synchronized (this) {
                if (step.step() > own.lastStep) {
                    states.set(
                            device,
                            step(
                                            device,
                                            step.step(),
                                            step.moment(),
                                            states.get(device),
                                            step.decision().setPoints().get(device))
                                    .state());
                }
            }
        });
    }

    @Override
    public void close() {
        for (Running own : running.values()) {
            CompletableFuture.runAsync(own.fmu::close, own.thread)
                    .thenApply(done -> true)
                    .completeOnTimeout(false, own.hangs ? 1 : CLOSE_SECONDS, TimeUnit.SECONDS)
                    .exceptionally(failure -> false)
                    .join();
            own.thread.shutdown();
        }
    }
}
