package io.parktwin.internal.core.step;

import io.parktwin.internal.core.control.Decision;
import io.parktwin.internal.core.control.WindowAnswer;
import io.parktwin.internal.core.control.WindowRequest;
import io.parktwin.internal.core.physics.Flow;
import io.parktwin.internal.core.physics.Measurement;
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
    sealed interface Reply extends Event {
        /** The number of the {@link Round} that it answers. */
        default long round() {
            return 0;
        }
    }

    /** Asks a device what it needs or can do. */
    record Tick(int step, int device, State state, Round round) implements Request {
        public Tick(int step, int device, State state) {
            this(step, device, state, Round.SIMULATED);
        }
    }

    /** Answers a tick. */
    record Offered(int step, int device, Offer offer, long round) implements Reply {
        public Offered(int step, int device, Offer offer) {
            this(step, device, offer, 0);
        }
    }

    /** Tells a device its set-points, and in a live run what its meters have shown over the step. */
    record Command(int step, int device, State state, List<SetPoint> setPoints, Round round, Measurement measured)
            implements Request {
        public Command(int step, int device, State state, List<SetPoint> setPoints) {
            this(step, device, state, setPoints, Round.SIMULATED, Measurement.NONE);
        }
    }

    /** Answers a command with the energy that really flowed. */
    record Flowed(int step, int device, Flow flow, long round) implements Reply {
        public Flowed(int step, int device, Flow flow) {
            this(step, device, flow, 0);
        }
    }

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

    /** Asks the dispatcher of a live run for a schedule. Each request has a higher {@code session} than the one before. */
    record Solve(int step, long session, WindowRequest window) implements Request, OfDispatcher {}

    /** The dispatcher's answer to {@link Solve}. */
    record Solved(int step, long session, WindowAnswer answer) implements Reply, OfDispatcher {}
}
