package io.parktwin.internal.live;

import io.parktwin.internal.core.control.WindowSolver;
import io.parktwin.internal.core.field.Gateway;
import io.parktwin.internal.core.field.NodeLink;
import io.parktwin.internal.core.field.TwinAccess;
import io.parktwin.internal.core.step.DeviceModel;
import io.parktwin.internal.core.step.Monitor;
import io.parktwin.internal.core.step.Transport;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * What a live twin is connected to.
 *
 * @param name the run's, by which brokers know its connections
 * @param coSimulations by device
 * @param solver makes the solver of this process, if it hosts the dispatcher
 * @param timeout how long a step waits for an FMU, and a solve for a node
 */
public record LiveSetup(
        String name,
        RunStorage storage,
        Map<Integer, DeviceModel.CoSimulation> coSimulations,
        Optional<Network> cluster,
        Supplier<WindowSolver> solver,
        Duration timeout,
        Monitor monitor) {
    /**
     * The other processes of a run.
     *
     * @param forecasts opens the run's own topic of forecasts
     * @param hostsDevices whether the twin's process hosts devices too
     * @param hostsDispatcher whether it solves its own windows
     */
    public record Network(
            Transport transport,
            NodeLink nodes,
            Function<TwinAccess, Gateway> forecasts,
            boolean hostsDevices,
            boolean hostsDispatcher) {}
}
