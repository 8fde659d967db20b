package io.parktwin.internal.core.field;

import io.parktwin.internal.core.physics.SetPoint;
import java.util.List;

/**
 * What the twin wants of a wired device's actor. It repeats each order every second, which also tells a node that the twin lives.
 *
 * @param host the one process that is to connect to the device
 * @param setPoints by control, for {@link Action#FOLLOW}
 */
public record Order(int device, String host, Action action, List<SetPoint> setPoints) {
    /** What to do with the device's output. Its meters are read in any case. */
    public enum Action {
        /** Write nothing. A device that was under control is left at its safe value. */
        WATCH,
        /** Write the safe value. */
        SAFE,
        FOLLOW
    }
}
