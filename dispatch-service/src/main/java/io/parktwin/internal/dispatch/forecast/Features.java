package io.parktwin.internal.dispatch.forecast;

import io.parktwin.internal.core.series.Past;

/**
 * What the learned forecaster knows of a target step, from an origin: the latest readings, the usual values at that time of
 * day and of week, how far the latest readings were from theirs, and the drivers.
 */
final class Features {
    /** Where {@link #of} has the value of {@link #daily}. */
    static final int DAILY = 12;

    private static final int OWN = 20;
    private static final int PER_DRIVER = 3;
    private static final int DAYS = 7;
    private static final int WEEKS = 4;
    private static final int SAMPLES_A_DAY = 24;

    private final Past past;
    private final int day;
    private final int hour;
    private final int origin;
    private final double latest;
    private final double before;
    private final double latestDaily;
    private final double lastDay;
    private final double dayBefore;
    private final double lastDayWeekly;
    private final double[] atOrigin;

    /** Reads nothing from the origin on, so that training sees each sample as a forecast made then would have. */
    Features(Past past, int day, int origin) {
        this.past = past;
        this.day = day;
        this.hour = Math.max(1, day / SAMPLES_A_DAY);
        this.origin = origin;
        int last = origin - 1;
        latest = past.at(last);
        before = past.at(last - hour);
        latestDaily = mean(last - day, day, DAYS);
        int samples = Math.min(day, SAMPLES_A_DAY);
        lastDay = mean(last, hour, samples);
        dayBefore = mean(last - day, hour, samples);
        lastDayWeekly = mean(last - DAYS * day, hour, samples);
        atOrigin = new double[] {
            past.at(last - day),
            past.at(last - DAYS * day),
            mean(last - DAYS * day, DAYS * day, WEEKS),
            past.at(last - hour - day)
        };
    }

    int origin() {
        return origin;
    }

    static int count(Past past) {
        return OWN + PER_DRIVER * past.drivers();
    }

    /** The mean of the known values among some steps, going back from one. */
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

    /** The last step before the origin that lies whole seasons before a target. */
    private int lastSeen(int target, int season) {
        return target - ((target - origin) / season + 1) * season;
    }

    /** The usual value at a target's time of day. */
    double daily(int target) {
        return mean(lastSeen(target, day), day, DAYS);
    }

    /** Has NaN where the past has a gap. */
    double[] of(int target) {
        int yesterday = lastSeen(target, day);
        int lastWeek = lastSeen(target, DAYS * day);
        double daily = daily(target);
        double[] x = new double[count(past)];
        x[0] = latest;
        x[1] = before;
        x[2] = latestDaily;
        x[3] = lastDay;
        x[4] = dayBefore;
        x[5] = lastDayWeekly;
        System.arraycopy(atOrigin, 0, x, 6, atOrigin.length);
        x[10] = past.at(yesterday);
        x[11] = past.at(lastWeek);
        x[DAILY] = daily;
        x[13] = mean(lastWeek, DAYS * day, WEEKS);
        // What yesterday usually is on its own weekday, which tells a Monday's forecast that it was a Sunday.
        x[14] = mean(yesterday - DAYS * day, DAYS * day, WEEKS);
        x[15] = mean(yesterday, day, 3);
        // Sun and cooling stray from their profile by a share rather than by an amount.
        x[16] = latestDaily > 0 ? daily * Math.max(0, Math.min(2, latest / latestDaily)) : daily;
        // A constant would pull a load back to last season's level. Only a driver, on a scale of its own, needs one.
        x[17] = past.drivers() > 0 ? 1 : 0;
        // The hours around yesterday's, of which the later may not have come yet.
        x[18] = past.at(yesterday - hour);
        x[19] = past.at(Math.min(origin - 1, yesterday + hour));
        for (int d = 0; d < past.drivers(); d++) {
            x[OWN + PER_DRIVER * d] = past.driver(d, target);
            x[OWN + PER_DRIVER * d + 1] = past.driver(d, yesterday);
            x[OWN + PER_DRIVER * d + 2] = past.driver(d, origin - 1);
        }
        return x;
    }
}
