package io.parktwin.internal.core.park;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The sessions of a fleet. */
public final class SessionLog {
    public static final SessionLog EMPTY = new SessionLog(List.of());

    private final List<Session> sessions;
    private final long[] arrivals;
    private final long longestSeconds;

    /** They are in order of arrival. */
    public SessionLog(List<Session> sessions) {
        this.sessions = List.copyOf(sessions);
        this.arrivals = sessions.stream().mapToLong(Session::arrival).toArray();
        this.longestSeconds = sessions.stream()
                .mapToLong(one -> one.departure() - one.arrival())
                .max()
                .orElse(0);
    }

    /** Those that arrive from one epoch second up to another. */
    public List<Session> arriving(long from, long to) {
        return sessions.subList(firstFrom(from), firstFrom(Math.max(from, to)));
    }

    /** Those that are there at some time between the two. */
    List<Session> between(long from, long to) {
        return arriving(from - longestSeconds, to).stream()
                .filter(one -> one.departure() > from)
                .toList();
    }

    /** Of the last so many to arrive before an epoch second, those that have left by then. */
    List<Session> endedBy(long second, int most) {
        int end = firstFrom(second);
        return sessions.subList(Math.max(0, end - most), end).stream()
                .filter(one -> one.departure() <= second)
                .toList();
    }

    private int firstFrom(long second) {
        int index = Arrays.binarySearch(arrivals, second);
        while (index > 0 && arrivals[index - 1] == second) {
            index--;
        }
        return index < 0 ? -index - 1 : index;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof SessionLog log && sessions.equals(log.sessions);
    }

    @Override
    public int hashCode() {
        return sessions.size();
    }

    @Override
    public String toString() {
        return sessions.size() + " sessions " + Integer.toHexString(Arrays.hashCode(arrivals));
    }
}
