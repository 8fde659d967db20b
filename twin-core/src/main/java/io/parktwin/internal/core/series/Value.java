package io.parktwin.internal.core.series;

/** A figure of a device: a constant, or a reference to a series. It holds no data, so a park tells no future. */
public record Value(int series, double constant) {
    public static final Value ZERO = of(0);
    public static final Value ONE = of(1);
    public static final Value UNLIMITED = of(Double.POSITIVE_INFINITY);

    public static Value of(double constant) {
        return new Value(-1, constant);
    }

    public static Value ofSeries(int series) {
        return new Value(series, 0);
    }

    public boolean varies() {
        return series >= 0;
    }

    public double at(Moment moment) {
        return series < 0 ? constant : moment.values()[series];
    }
}
