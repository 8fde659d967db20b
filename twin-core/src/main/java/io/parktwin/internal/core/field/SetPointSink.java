package io.parktwin.internal.core.field;

/** An open connection to a real device. It connects again by itself after any failure. */
public interface SetPointSink extends AutoCloseable {
    /**
     * Sends a command, and a heartbeat if the device takes one. A start goes out as mode, set-point and then run; a stop has
     * run first. It does not block; of several that wait, the last counts.
     */
    void write(OutputCommand command);

    /** Why the last write failed or was refused; empty if it did not. */
    String trouble();

    /** Waits until the last write has been acknowledged or has failed, and says whether it was acknowledged. */
    boolean flush();

    @Override
    void close();
}
