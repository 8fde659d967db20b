package io.parktwin.internal.core.live;

import io.parktwin.internal.core.park.Study;
import java.util.List;
import java.util.SortedMap;

/** Reads a live run's {@link Journal}, which may still be growing. */
public interface JournalReader extends AutoCloseable {
    /** The number of the last reading or forecast. */
    long lastNumber();

    /** The number of the last input that had been seen when the step before some step began. */
    long seenBefore(int step);

    /** The step that came after one that was settled. It is a later one than the next if the twin had been down. */
    int after(int step);

    /** The days' plans that were logged from some time on, the oldest first. */
    List<DayPlan> plansSince(long millis);

    /** Each alarm as it was last logged. */
    List<Alarm> alarms();

    /** The overrides that were last in force. */
    List<ManualOverride> overrides();

    /** Each override that has been given, cut to the time for which it was in force. */
    List<ManualOverride> overridesEver();

    /** The latest, the newest first. */
    List<OperatorAction> actions(int most);

    /** Each start by its place among the entries. */
    SortedMap<Long, JournalEntry.Start> starts();

    /** The oldest first. */
    List<JournalEntry.Restate> restatements();

    /** Some of the entries that follow a place; none once it is the last. The study is the one that they were made for. */
    SortedMap<Long, JournalEntry> entriesAfter(long place, Study study);

    /** Passes on the inputs up to number {@code upTo}: the forecasts that reach past a step, and the readings of some points. */
    void feed(Journal.Inputs inputs, List<Point> points, long forecastsAfter, long readingsAfter, long upTo, int step);

    @Override
    void close();
}
