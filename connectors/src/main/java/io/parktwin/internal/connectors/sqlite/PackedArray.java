package io.parktwin.internal.connectors.sqlite;

import io.parktwin.internal.connectors.json.Json;
import org.jspecify.annotations.Nullable;

/**
 * Writes an array of numbers as a short text that plain SQL can unpack. Each character is a digit of base 90, counted from {@code #}. The first
 * three give the digits for each value, the decimal places, and a multiple. Four more give a base. Each value is then
 * (base + its digits) × multiple ÷ 10^places. What does not fit this form is written as a JSON array.
 */
final class PackedArray {
    private static final int RADIX = 90;
    private static final char ZERO = '#';
    private static final int MOST_WIDTH = 3;
    private static final int BASE_DIGITS = 4;
    /** What is added to the base, so that it may be below zero. */
    private static final long BASE_OFFSET = 45L * RADIX * RADIX * RADIX;
    /** As many as the table {@code packed_slots} counts. */
    private static final int MOST_VALUES = 512;

    private static final double[] TENS = {1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9};
    private static final int[] MULTIPLES = {1, 2, 5, 10, 20, 50};

    private PackedArray() {}

    /** The values, so that they read back as the same doubles. */
    static Object exact(double[] values) {
        for (int places = 0; places < TENS.length; places++) {
            if (hasOnly(places, values)) {
                String text = text(values, places, 1, MOST_WIDTH);
                return text != null ? text : Json.exact(values);
            }
        }
        return Json.exact(values);
    }

    private static boolean hasOnly(int places, double[] values) {
        for (double value : values) {
            if (Math.rint(value * TENS[places]) / TENS[places] != value) {
                return false;
            }
        }
        return true;
    }

    /** The values in {@code width} digits each, and to at most some decimal places. Two digits are within 1/6,000 of their range. */
    static Object rounded(double[] values, int mostPlaces, int width) {
        double range = highest(values) - lowest(values);
        double levels = Math.pow(RADIX, width) - 2;
        for (int places = mostPlaces; places >= 0; places--) {
            for (int m = 0; m < (places > 0 ? 3 : MULTIPLES.length); m++) {
                String text = range * TENS[places] <= levels * MULTIPLES[m]
                        ? text(values, places, MULTIPLES[m], width)
                        : null;
                if (text != null) {
                    return text;
                }
            }
        }
        return width < MOST_WIDTH ? rounded(values, mostPlaces, width + 1) : Json.rounded(values, mostPlaces);
    }

    private static @Nullable String text(double[] values, int places, int multiple, int mostWidth) {
        double base = Math.rint(lowest(values) * TENS[places] / multiple);
        double span = Math.rint(highest(values) * TENS[places] / multiple) - base;
        int width = span < RADIX ? 1 : span < RADIX * RADIX ? 2 : 3;
        if (!(span < RADIX * RADIX * RADIX && Math.abs(base) < BASE_OFFSET)
                || width > mostWidth
                || values.length > MOST_VALUES) {
            return null;
        }
        char[] text = new char[3 + BASE_DIGITS + width * values.length];
        write(text, 0, 1, width);
        write(text, 1, 1, places);
        write(text, 2, 1, multiple);
        write(text, 3, BASE_DIGITS, (int) ((long) base + BASE_OFFSET));
        for (int i = 0; i < values.length; i++) {
            write(text, 3 + BASE_DIGITS + width * i, width, (int)
                    (Math.rint(values[i] * TENS[places] / multiple) - base));
        }
        return new String(text);
    }

    private static void write(char[] text, int from, int digits, int number) {
        for (int i = digits - 1, rest = number; i >= 0; i--, rest /= RADIX) {
            text[from + i] = (char) (ZERO + rest % RADIX);
        }
    }

    private static double lowest(double[] values) {
        double lowest = Double.POSITIVE_INFINITY;
        for (double value : values) {
            lowest = value < lowest || Double.isNaN(value) ? value : lowest;
        }
        return lowest;
    }

    private static double highest(double[] values) {
        double highest = Double.NEGATIVE_INFINITY;
        for (double value : values) {
            highest = value > highest ? value : highest;
        }
        return highest;
    }
}
