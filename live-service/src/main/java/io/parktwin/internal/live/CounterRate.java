package io.parktwin.internal.live;

import static java.util.Objects.requireNonNull;

import io.parktwin.internal.core.live.Point;
import io.parktwin.internal.core.live.Reading;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Turns a counter's readings into power as they come. It tells a glitch, a rollover and a new meter apart. */
final class CounterRate {
    /** A counter that has gone on from a jump for this many readings is another meter. */
    private static final int READINGS_OF_A_NEW_METER = 3;
    /** A rise this many times faster than any before is no consumption. */
    private static final double IMPOSSIBLE = 100;

    private final Point point;
    private @Nullable Reading good;
    private @Nullable Reading suspect;
    private int suspects;
    private double kw = Double.NaN;
    private double steadyKw = Double.NaN;
    private final TickAverage average = new TickAverage();
    private double highestKw;
    private String note = "";

    CounterRate(Point point) {
        this.point = point;
    }

    /** The mean power since the last reading that counted; NaN if this one tells nothing. An older reading never does. */
    double kw(Reading reading) {
        Reading last = good;
        if (Double.isNaN(reading.value()) || (last != null && reading.millis() <= last.millis())) {
            return Double.NaN;
        } else if (last == null) {
            good = reading;
            return Double.NaN;
        } else if (isPlausible(rate(last, reading, 0))) {
            return accept(reading, rate(last, reading, 0), suspects > 0 ? "a glitch was left out" : note);
        }
        OptionalDouble wrapped = DoubleStream.of(
                        StrictMath.pow(10, Math.floor(StrictMath.log10(last.value())) + 1), 0x1p16, 0x1p32)
                .filter(top -> top > last.value()
                        && last.value() > 0.9 * top
                        && reading.value() > 0
                        && reading.value() < last.value())
                .map(top -> rate(last, reading, top))
                .filter(rate -> isPlausible(rate) && rate <= 5 * highestKw)
                .min();
        if (wrapped.isPresent()) {
            return accept(reading, wrapped.getAsDouble(), "the counter rolled over");
        }
        suspects = suspect != null && isPlausible(rate(suspect, reading, 0)) ? suspects + 1 : 1;
        suspect = reading;
        return suspects >= READINGS_OF_A_NEW_METER
                ? accept(reading, kw, "a new meter, across which the power was kept")
                : Double.NaN;
    }

    /** The power now, taken over enough of the counter's ticks. */
    double steadyKw() {
        return Math.signum(point.factor()) * steadyKw;
    }

    private double accept(Reading reading, double rate, String finding) {
        double hours = (double) (reading.millis() - requireNonNull(good).millis()) / 3_600_000;
        // A 32-bit float is rounded to its own last place. That is the tick where it is coarser than the counter's.
        double roundingKwh =
                Math.min(rate * hours / 10, 4 * Math.ulp((float) reading.value()) * Math.abs(point.factor()));
        steadyKw = Double.isNaN(rate) ? rate : average.add(hours, rate * hours, roundingKwh);
        good = reading;
        suspect = null;
        suspects = 0;
        note = finding;
        kw = rate;
        highestKw = rate > highestKw ? rate : highestKw;
        return Math.signum(point.factor()) * rate;
    }

    private double rate(Reading from, Reading to, double wrap) {
        return (to.value() + wrap - from.value())
                * Math.abs(point.factor())
                * 3_600_000
                / (double) (to.millis() - from.millis());
    }

    /** A meter that stood nearly still may well start up, so a small share of its range is always believed. */
    private boolean isPlausible(double rate) {
        return rate >= 0
                && rate <= point.most()
                && (highestKw == 0 || rate <= Math.max(IMPOSSIBLE * highestKw, point.most() / IMPOSSIBLE));
    }

    /** The last thing that it had to mend. */
    String note() {
        return note;
    }
}
