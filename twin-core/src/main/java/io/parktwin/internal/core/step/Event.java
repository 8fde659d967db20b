package io.parktwin.internal.core.step;

import io.parktwin.internal.core.physics.Flow;
import io.parktwin.internal.core.physics.Offer;
import io.parktwin.internal.core.physics.SetPoint;
import io.parktwin.internal.core.physics.State;
import java.util.List;

/**
 * A message of a step. A request carries the device's last committed state, so that answering it twice, or in another
 * place, gives the same answer.
 */
public sealed interface Event {
    /** The version of these events' meaning and fields. */
    int VERSION = 1;

    int step();

    /** The device's index in the park. */
    int device();

    /** From the coordinator to a device. */
    sealed interface Request extends Event {}

    /** From a device to the coordinator. */
    sealed interface Reply extends Event {}

    /** Asks a device what it needs or can do. */
    record Tick(int step, int device, State state) implements Request {}

    /** Answers a tick. */
    record Offered(int step, int device, Offer offer) implements Reply {}

    /** Tells a device its set-points. */
    record Command(int step, int device, State state, List<SetPoint> setPoints) implements Request {}

    /** Answers a command with the energy that really flowed. */
    record Flowed(int step, int device, Flow flow) implements Reply {}
}
