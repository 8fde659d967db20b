package io.parktwin.internal.dispatch.forecast;

import io.parktwin.internal.core.series.Past;
import java.util.Arrays;

/** What a series usually is at each time, going by the days before. It remembers its latest answers, since many forecasts ask for the same. */
final class UsualCurve {
    private static final int CLEAR_SKY_DAYS = 14;
    private static final int WORKING_DAYS = 8;
    private static final int FREE_DAYS = 3;

    /** A power of two. */
    private static final int REMEMBERED = 4096;

    /** How the days before are summed up. */
    enum Kind {
        /** The mean of the last working days, or of the last Saturdays or Sundays. */
        SAME_DAYS,
        /** The most of the last two weeks. For PV that is its output under a clear sky, whatever its tilt and shade. */
        CLEAR_SKY
    }

    private final Kind kind;

    private final Week week;
    private final int[] steps = new int[REMEMBERED];
    private final double[] values = new double[REMEMBERED];

    UsualCurve(Kind kind, Week week) {
        this.kind = kind;
        this.week = week;
        Arrays.fill(steps, Integer.MIN_VALUE);
    }

    /** For how many hours a series' distance from the curve is averaged. Clouds pass sooner than a plant changes its pace. */
    int latestHours() {
        return kind == Kind.CLEAR_SKY ? 1 : 3;
    }

    /** The value at a step, from the days before it, which have to be past. */
    double at(Past past, int step) {
        int place = step & (REMEMBERED - 1);
        if (steps[place] != step) {
            steps[place] = step;
            values[place] = from(past, step, 1);
        }
        return values[place];
    }

    /** The same, from the steps before {@code origin} alone. */
    double at(Past past, int step, int origin) {
        return step - origin < week.stepsADay()
                ? at(past, step)
                : from(past, step, (step - origin) / week.stepsADay() + 1);
    }

    private double from(Past past, int step, int firstDayBack) {
        int weekday = week.weekday(step);
        int wanted = kind == Kind.CLEAR_SKY ? CLEAR_SKY_DAYS : Week.isWeekend(weekday) ? FREE_DAYS : WORKING_DAYS;
        double sum = 0;
        double most = Double.NaN;
        int found = 0;
        for (int back = firstDayBack; found < wanted && back < firstDayBack + 7 * FREE_DAYS; back++) {
            boolean alike = kind == Kind.CLEAR_SKY
                    || (Week.isWeekend(weekday) ? back % 7 == 0 : !Week.isWeekend(Math.floorMod(weekday - back, 7)));
            double value = alike ? past.at(step - back * week.stepsADay()) : Double.NaN;
            if (!Double.isNaN(value)) {
                sum += value;
                most = most > value ? most : value;
                found++;
            }
        }
        return kind == Kind.CLEAR_SKY ? most : sum / found;
    }
}
