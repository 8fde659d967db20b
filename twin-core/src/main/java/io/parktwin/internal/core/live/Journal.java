package io.parktwin.internal.core.live;

import io.parktwin.internal.core.series.Revision;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** Writes down all that reaches a live twin and all that it does. Any thread may call it, and no call blocks. */
public interface Journal extends AutoCloseable {
    int FORMAT = 2;

    /** Takes the inputs once they are on disk. They are numbered in the order of their arrival. */
    interface Inputs {
        /** {@code last} is the number of the last of them. */
        void add(List<Reading> readings, long last);

        void add(Revision forecast, long number);
    }

    /** Completes with true once they are on disk and have been passed on, and with false if they had to be dropped. */
    CompletableFuture<Boolean> add(List<Reading> readings);

    CompletableFuture<Boolean> add(Revision forecast);

    CompletableFuture<Boolean> add(JournalEntry entry);

    void logSetPoint(long millis, String device, double kw, String why);

    void log(long millis, Alarm alarm);

    void log(long millis, DayPlan plan);

    void log(OperatorAction action);

    /** Removes what was seen before a step, which begins at some time. */
    void forgetBefore(int step, long millis);

    /**
     * Reports a failure of its own thread.
     *
     * @throws RunFailure if it cannot write
     */
    void check();

    @Override
    void close();
}
