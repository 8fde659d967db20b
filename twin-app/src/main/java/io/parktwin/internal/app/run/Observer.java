package io.parktwin.internal.app.run;

/** The person who watches a run. */
public interface Observer {
    void stepDone(int step);

    void note(String message);

    void warning(String message);

    /** Whether the process has been asked to end. */
    boolean wantsStop();
}
