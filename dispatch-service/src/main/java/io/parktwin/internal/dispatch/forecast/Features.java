package io.parktwin.internal.dispatch.forecast;

import io.parktwin.internal.core.series.Past;
import java.util.List;

/**
 * The inputs of the learned forecaster's regression, for a forecast issued at the step {@code origin}: the latest
 * readings, the usual values at the target's time of day and of week, how far the latest readings were from their usual values, the same for each {@link UsualCurve}, and the drivers (explanatory series such as temperature).
 */
final class Features {
    /** The index of the usual value at the target's time of day, in the array that {@link #of} returns. */
    static final int DAILY = 12;

    /** The indexes of the latest reading, of yesterday's, and of the means for the time of day and of week. */
    static final int[] SIMPLE_GUESSES = {0, 10, DAILY, 13};

    private static final int OWN = 20;
    private static final int PER_DRIVER = 3;
    private static final int PER_CURVE = 5;
    private static final double MOST_OF_USUAL = 2;
    private static final int DAYS = 7;
    private static final int WEEKS = 4;
    private static final int SAMPLES_A_DAY = 24;

    private final Past past;
    private final int stepsPerDay;
    private final int stepsPerHour;
    private final int origin;
    private final double latest;
    private final double hourBeforeLatest;
    private final double latestDaily;
    private final double lastDay;
    private final double dayBefore;
    private final double lastDayWeekly;
    private final double[] atOrigin;
    private final List<UsualCurve> curves;
    /** For each curve: its values at the last reading and an hour before, and what share of it the last hours and the last day had. */
    private final double[][] onCurves;

    /**
     * Reads only steps before {@code origin}, so a training sample holds only what a real forecast could have known.
     */
    Features(Past past, int stepsPerDay, int origin, List<UsualCurve> curves) {
        this.curves = curves;
        this.past = past;
        this.stepsPerDay = stepsPerDay;
        this.stepsPerHour = Math.max(1, stepsPerDay / SAMPLES_A_DAY);
        this.origin = origin;
        int last = origin - 1;
        latest = past.at(last);
        hourBeforeLatest = past.at(last - stepsPerHour);
        latestDaily = mean(last - stepsPerDay, stepsPerDay, DAYS);
        int samples = Math.min(stepsPerDay, SAMPLES_A_DAY);
        lastDay = mean(last, stepsPerHour, samples);
        dayBefore = mean(last - stepsPerDay, stepsPerHour, samples);
        lastDayWeekly = mean(last - DAYS * stepsPerDay, stepsPerHour, samples);
        atOrigin = new double[] {
            past.at(last - stepsPerDay),
            past.at(last - DAYS * stepsPerDay),
            mean(last - DAYS * stepsPerDay, DAYS * stepsPerDay, WEEKS),
            past.at(last - stepsPerHour - stepsPerDay)
        };
        onCurves = new double[curves.size()][];
        for (int c = 0; c < onCurves.length; c++) {
            onCurves[c] = onCurve(curves.get(c));
        }
    }

    private double[] onCurve(UsualCurve curve) {
        int last = origin - 1;
        double read = 0;
        double usual = 0;
        double readLately = 0;
        double usualLately = 0;
        for (int i = 0; i < Math.min(stepsPerDay, SAMPLES_A_DAY); i++) {
            int step = last - i * stepsPerHour;
            double reading = past.at(step);
            double onCurve = curve.at(past, step);
            if (!Double.isNaN(reading + onCurve)) {
                read += reading;
                usual += onCurve;
            }
            if (i < curve.latestHours()) {
                readLately = read;
                usualLately = usual;
            }
        }
        double ofDay = usual > 0 ? Math.max(0, Math.min(MOST_OF_USUAL, read / usual)) : 1;
        // Where the curve is near zero, as at dawn, the last hours say little, and the last day counts instead.
        double prior = 0.1 * usual / SAMPLES_A_DAY;
        double ofHours = usual > 0
                ? Math.max(0, Math.min(MOST_OF_USUAL, (readLately + prior * ofDay) / (usualLately + prior)))
                : 1;
        return new double[] {curve.at(past, last), curve.at(past, last - stepsPerHour), ofHours, ofDay};
    }

    int origin() {
        return origin;
    }

    int count() {
        return OWN + PER_DRIVER * past.drivers() + PER_CURVE * curves.size();
    }

    /** The mean of {@code count} readings, {@code stride} steps apart, going back from {@code from}. Skips gaps. */
    private double mean(int from, int stride, int count) {
        double sum = 0;
        int known = 0;
        for (int i = 0; i < count; i++) {
            double value = past.at(from - i * stride);
            if (!Double.isNaN(value)) {
                sum += value;
                known++;
            }
        }
        return sum / known;
    }

    /** The last step before the origin that is a whole number of seasons (days or weeks) before {@code target}. */
    private int lastSeen(int target, int season) {
        return target - ((target - origin) / season + 1) * season;
    }

    /** The feature vector for the step {@code target}. A feature is NaN if the readings for it are missing. */
    double[] of(int target) {
        return of(target, new double[count()]);
    }

    /** The same, written into {@code x}. */
    double[] of(int target, double[] x) {
        int yesterday = lastSeen(target, stepsPerDay);
        int lastWeek = lastSeen(target, DAYS * stepsPerDay);
        double daily = mean(yesterday, stepsPerDay, DAYS);
        x[0] = latest;
        x[1] = hourBeforeLatest;
        x[2] = latestDaily;
        x[3] = lastDay;
        x[4] = dayBefore;
        x[5] = lastDayWeekly;
        System.arraycopy(atOrigin, 0, x, 6, atOrigin.length);
        x[10] = past.at(yesterday);
        x[11] = past.at(lastWeek);
        x[DAILY] = daily;
        x[13] = mean(lastWeek, DAYS * stepsPerDay, WEEKS);
        // The usual value for yesterday's weekday. It lets a Monday's forecast allow for yesterday being a Sunday.
        x[14] = mean(yesterday - DAYS * stepsPerDay, DAYS * stepsPerDay, WEEKS);
        x[15] = mean(yesterday, stepsPerDay, 3);
        // Solar output and cooling load deviate from their daily profile by a factor, not by an offset.
        x[16] = latestDaily > 0 ? daily * Math.max(0, Math.min(2, latest / latestDaily)) : daily;
        // The intercept. It would pull a load back to last season's level, so it is used only with drivers, whose scale
        // differs from that of the series.
        x[17] = past.drivers() > 0 ? 1 : 0;
        // One hour before and after yesterday's time. The later step may still be in the future, so it is capped.
        x[18] = past.at(yesterday - stepsPerHour);
        x[19] = past.at(Math.min(origin - 1, yesterday + stepsPerHour));
        for (int d = 0; d < past.drivers(); d++) {
            x[OWN + PER_DRIVER * d] = past.driver(d, target);
            x[OWN + PER_DRIVER * d + 1] = past.driver(d, yesterday);
            x[OWN + PER_DRIVER * d + 2] = past.driver(d, origin - 1);
        }
        for (int c = 0, i = OWN + PER_DRIVER * past.drivers(); c < onCurves.length; c++, i += PER_CURVE) {
            double usual = curves.get(c).at(past, target, origin);
            x[i] = usual;
            x[i + 1] = onCurves[c][0];
            x[i + 2] = onCurves[c][1];
            x[i + 3] = usual * onCurves[c][2];
            x[i + 4] = usual * onCurves[c][3];
        }
        return x;
    }
}
