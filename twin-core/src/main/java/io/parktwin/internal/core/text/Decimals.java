package io.parktwin.internal.core.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.stream.LongStream;

/** Writes numbers without exponents, trailing zeros or a minus before zero. */
public final class Decimals {
    private static final long[] POWERS =
            LongStream.iterate(1, power -> power * 10).limit(10).toArray();

    private Decimals() {}

    /** Appends a number rounded to at most nine decimal places. Fast enough for millions of cells. */
    public static StringBuilder append(StringBuilder out, double value, int places) {
        if (!(Math.abs(value) * (double) POWERS[places] < 1e18)) {
            return out.append(brief(value));
        }
        long scaled = Math.round(Math.abs(value) * (double) POWERS[places]);
        if (value < 0 && scaled != 0) {
            out.append('-');
        }
        out.append(scaled / POWERS[places]);
        long rest = scaled % POWERS[places];
        if (rest != 0) {
            out.append('.');
        }
        for (int place = places - 1; rest != 0; place--) {
            out.append((char) ('0' + rest / POWERS[place]));
            rest %= POWERS[place];
        }
        return out;
    }

    /** A number for a message, to six significant digits. */
    public static String brief(double value) {
        if (!Double.isFinite(value)) {
            return String.valueOf(value);
        }
        int digits = Math.abs(value) >= 1e6 ? 15 : 6;
        return BigDecimal.valueOf(Math.abs(value) >= 1e6 ? Math.rint(value) : value)
                .round(new MathContext(digits))
                .stripTrailingZeros()
                .toPlainString();
    }

    /** A number for a table, with thousands marks. */
    public static String grouped(double value, int places) {
        return String.format(
                Locale.ROOT, "%,." + places + "f", Math.abs(value) * (double) POWERS[places] < 0.5 ? 0 : value);
    }

    /** As {@link #brief}, but with an exponent for a very large or very small number. */
    public static String anySize(double value) {
        return value == 0 || !Double.isFinite(value) || (Math.abs(value) > 1e-4 && Math.abs(value) < 1e12)
                ? brief(value)
                : String.format(Locale.ROOT, "%.3e", value);
    }
}
