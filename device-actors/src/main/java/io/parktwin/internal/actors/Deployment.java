package io.parktwin.internal.actors;

import io.parktwin.internal.core.step.DeviceModel;
import io.parktwin.internal.core.step.Transport;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where the device actors of a run live, as its coordinator sees it.
 *
 * @param cluster the transport to other processes; null if all actors are in this one
 * @param hostsDevices whether this process takes its share of the devices on that transport
 * @param field the wired devices that this process hosts, if any
 * @param timeout how long a step waits for an actor
 */
public record Deployment(
        List<DeviceModel> models,
        @Nullable Transport cluster,
        boolean hostsDevices,
        @Nullable FieldHost field,
        Duration timeout,
        Silence silence) {
    /** What happens when an actor in another process does not answer. */
    public enum Silence {
        /** The step waits, and the run fails after the timeout. */
        WAIT,
        /** The coordinator works out the answer itself, since a live plant does not wait. */
        STAND_IN
    }

    public static Deployment inProcess(List<DeviceModel> models, Duration timeout) {
        return new Deployment(models, null, true, null, timeout, Silence.WAIT);
    }
}
