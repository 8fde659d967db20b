package io.parktwin.internal.core.series;

import org.jspecify.annotations.Nullable;

/**
 * A device parameter: a constant, or a reference to a series. It holds no series data, so a controller cannot read the
 * future from a park.
 *
 * @param factor what it is multiplied by, such as the share that an outage leaves
 */
public record Value(int series, double constant, @Nullable Value factor) {
    public static final Value ZERO = of(0);
    public static final Value ONE = of(1);
    public static final Value UNLIMITED = of(Double.POSITIVE_INFINITY);

    public static Value of(double constant) {
        return new Value(-1, constant, null);
    }

    public static Value ofSeries(int series) {
        return new Value(series, 0, null);
    }

    public Value times(Value other) {
        return other.equals(ONE) || equals(ZERO)
                ? this
                : new Value(series, constant, factor == null ? other : factor.times(other));
    }

    /** Whether it follows a series, apart from its factor. */
    public boolean varies() {
        return series >= 0;
    }

    public boolean isUnlimited() {
        return constant == Double.POSITIVE_INFINITY;
    }

    public double at(Moment moment) {
        double own = series < 0 ? constant : moment.values()[series];
        double by = factor == null ? 1 : factor.at(moment);
        return by == 0 ? 0 : own * by;
    }

    /** Whether its factor takes something off it. */
    public boolean isReduced(Moment moment) {
        return factor != null && factor.at(moment) < 1;
    }

    /** Whether neither it nor its factor follows a series. */
    public boolean isConstant() {
        return series < 0 && (factor == null || factor.isConstant());
    }
}
