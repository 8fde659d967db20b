package io.parktwin.internal.app.run;

/** Hears how a run is going. */
public interface Observer {
    void stepDone(int step);

    void warning(String message);
}
