package io.parktwin.internal.live.cycle;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** What a driven device was lately asked for, and what its meter showed. Flows are by port. */
final class FlowHistory {
    private static final int MOST_KEPT = 4096;

    private final CycleSettings settings;
    private final NavigableMap<Long, double[]> measured = new TreeMap<>();
    private final NavigableMap<Long, double[]> asked = new TreeMap<>();

    FlowHistory(CycleSettings settings) {
        this.settings = settings;
    }

    void measured(long millis, double[] kw) {
        add(measured, millis, kw);
    }

    void asked(long millis, double[] kw) {
        add(asked, millis, kw);
    }

    private void add(NavigableMap<Long, double[]> flows, long millis, double[] kw) {
        flows.put(millis, kw);
        Long oldestNeeded = flows.floorKey(millis - 2 * settings.responseMillis() - 120 * settings.secondMillis());
        if (oldestNeeded != null) {
            flows.headMap(oldestNeeded, false).clear();
        }
        if (flows.size() > MOST_KEPT) {
            flows.pollFirstEntry();
        }
    }

    /** Whether readings from both sides of a time have come, so that {@link #possibleAt} will not get any narrower. */
    boolean isSettledAt(long millis) {
        return measured.isEmpty() || measured.ceilingKey(millis + settings.secondMillis()) != null;
    }

    /**
     * What the flow on a port can have been at some time. Two meters are never read at the same instant, and each may be a second behind, so it is
     * anything between the readings around that time. Until those have come, the device may also be anywhere on its way to a recent set-point.
     */
    Span possibleAt(long millis, int port) {
        Long after = measured.ceilingKey(millis + settings.secondMillis());
        Span span = spanOf(
                measured, millis - settings.secondMillis(), after == null ? Long.MAX_VALUE : after, port, Span.EMPTY);
        span = after == null ? spanOf(asked, millis - settings.responseMillis(), millis - 1, port, span) : span;
        Map.Entry<Long, double[]> before = measured.floorEntry(millis);
        if (before == null || asked.floorKey(before.getKey() - settings.responseMillis()) == null) {
            return span.isEmpty() ? Span.of(0) : span;
        }
        // Readings that differ by more than the set-points did are noise, or a change that counts as one of the load
        // until the next reading.
        double movedKw = spanOf(asked, before.getKey() - settings.responseMillis(), millis - 1, port, Span.EMPTY)
                .width();
        return new Span(
                span.nearest(before.getValue()[port] - movedKw), span.nearest(before.getValue()[port] + movedKw));
    }

    /** The flows that a device within its response time may be following now; empty until it has had that long. */
    Span askedLately(long millis, int port) {
        long from = millis - settings.responseMillis();
        return asked.floorKey(from) == null ? Span.EMPTY : spanOf(asked, from, millis, port, Span.EMPTY);
    }

    /** Includes the flow that held at {@code from}. */
    private static Span spanOf(NavigableMap<Long, double[]> flows, long from, long to, int port, Span start) {
        Span span = start;
        Long first = flows.floorKey(Math.min(from, to));
        for (double[] kw : flows.subMap(first == null ? Long.MIN_VALUE : first, true, to, true)
                .values()) {
            span = span.including(kw[port]);
        }
        return span;
    }

    /**
     * The flows that it has been asked for and may not have come to yet. The earliest one within its response time that its meter shows now is
     * where it may be; those before that are past.
     */
    Span askedSince(long millis, int port, double kw, double toleranceKw) {
        Long first = asked.floorKey(millis - settings.responseMillis());
        long from = first == null ? Long.MIN_VALUE : first;
        for (Map.Entry<Long, double[]> one : asked.tailMap(from, true).entrySet()) {
            if (Math.abs(one.getValue()[port] - kw) <= toleranceKw) {
                return spanOf(asked, one.getKey(), millis, port, Span.EMPTY);
            }
        }
        return spanOf(asked, from, millis, port, Span.EMPTY);
    }

    /** The least that it has been asked for within its response time. */
    double leastAsked(long millis, int port) {
        return spanOf(asked, millis - settings.responseMillis(), millis, port, Span.EMPTY)
                .low();
    }
}
