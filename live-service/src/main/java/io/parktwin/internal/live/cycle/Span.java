package io.parktwin.internal.live.cycle;

/** The values from {@code low} to {@code high}. */
record Span(double low, double high) {
    static final Span EMPTY = new Span(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);

    static Span of(double value) {
        return new Span(value, value);
    }

    Span including(double value) {
        return new Span(Math.min(low, value), Math.max(high, value));
    }

    Span plus(Span other) {
        return new Span(low + other.low, high + other.high);
    }

    double width() {
        return Math.max(0, high - low);
    }

    boolean isEmpty() {
        return low > high;
    }

    /** The value in it that is nearest to another. */
    double nearest(double value) {
        return Math.max(low, Math.min(high, value));
    }

    /** How far a value is above it, or, as a negative number, below it. */
    double excess(double value) {
        return value - nearest(value);
    }
}
