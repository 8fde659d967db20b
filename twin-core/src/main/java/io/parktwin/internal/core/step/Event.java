package io.parktwin.internal.core.step;

import io.parktwin.internal.core.control.Decision;
import io.parktwin.internal.core.physics.Flow;
import io.parktwin.internal.core.physics.Offer;
import io.parktwin.internal.core.physics.SetPoint;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.core.series.Revision;
import java.util.List;

/**
 * A message of a step. A request carries the device's last committed state, so that answering it twice, or in another
 * place, gives the same answer.
 */
public sealed interface Event {
    /** The version of these events' meaning and fields. */
    int VERSION = 1;

    int step();

    /** Stands for the dispatcher where a device is asked for. */
    int DISPATCHER = -1;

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

    /**
     * Answers the command to an external device with what it measured.
     *
     * @param kw by port, positive into the bus
     * @param levelKwh a store's level after the step, or NaN
     */
    record Metered(int step, int device, double[] kw, double levelKwh) implements Reply {}

    /** A message to or from the dispatcher. Within a session, it is asked for each step in order from a fresh start. */
    sealed interface OfDispatcher extends Event {
        long session();

        @Override
        default int device() {
            return DISPATCHER;
        }
    }

    /** Asks the dispatcher for a step's set-points. */
    record Decide(int step, long session, List<Offer> offers, List<Revision> revisions)
            implements Request, OfDispatcher {}

    /** The dispatcher's answer. */
    record Decided(int step, long session, Decision decision) implements Reply, OfDispatcher {}

    /** The dispatcher has not seen the session's earlier steps, as after a takeover, and needs a new session. */
    record Lost(int step, long session) implements Reply, OfDispatcher {}
}
