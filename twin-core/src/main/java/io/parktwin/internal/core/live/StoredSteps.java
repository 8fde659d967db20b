package io.parktwin.internal.core.live;

import io.parktwin.internal.core.ledger.Estimated;
import io.parktwin.internal.core.ledger.SettledStep;
import java.util.Map;
import java.util.Set;
import java.util.function.ObjIntConsumer;

/** The steps that a run has committed. A live run has none for the time that it was down, and retention removes the oldest. */
public interface StoredSteps {
    /** The step after the last one. */
    int committedSteps();

    /** The first stored step at or after a step, or -1. */
    int stepFrom(int step);

    /** The last stored step before a step, or -1. */
    int stepBefore(int step);

    /** A step without the schedule that was made in it, which is far quicker to read. */
    SettledStep bareStep(int step);

    /** Hands over the values of all series in each stored step of a range. */
    void readings(int from, int to, ObjIntConsumer<double[]> taker);

    /** What was estimated, for those steps of a range in which anything was. */
    Map<Integer, Estimated> estimates(int from, int to);

    /** The series for which a forecast of at least some steps has come in from a step on. */
    Set<Integer> publishedSince(int step, int leastSteps);

    /** The step from which the run has had the devices and series that it has now. */
    int presentDevicesSince();
}
