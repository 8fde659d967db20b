package io.parktwin.internal.core.field;

/** An open connection to a real device. It connects again by itself after any failure. */
public interface SetPointSink extends AutoCloseable {
    /** Sends a set-point, and a heartbeat if the device takes one. It does not block; of several that wait, the last counts. */
    void write(double kw);

    /** Why the last write failed; empty if it did not. */
    String trouble();

    /** Waits until the last write has gone out or failed, and says whether it went out. */
    boolean flush();

    @Override
    void close();
}
