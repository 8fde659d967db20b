package io.parktwin.internal.files.tariff;

import io.parktwin.internal.core.tariff.TimeWindow;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A figure for each hour of each month, on weekdays and on weekends, as a URDB record has its schedules. */
record HourTable(double[][] weekdays, double[][] weekends) {
    /** A figure's new value, in a month that counts from 0. */
    interface Change {
        double of(int month, double figure);
    }

    HourTable map(Change change) {
        return new HourTable(map(weekdays, change), map(weekends, change));
    }

    private static double[][] map(double[][] months, Change change) {
        return IntStream.range(0, 12)
                .mapToObj(month -> Arrays.stream(months[month])
                        .map(figure -> change.of(month, figure))
                        .toArray())
                .toArray(double[][]::new);
    }

    DoubleStream figuresIn(int month) {
        return DoubleStream.concat(Arrays.stream(weekdays[month]), Arrays.stream(weekends[month]));
    }

    TimeWindow where(DoublePredicate holds) {
        if (IntStream.range(0, 12).allMatch(month -> figuresIn(month).allMatch(holds))) {
            return TimeWindow.ALWAYS;
        }
        return TimeWindow.of((month, day) -> {
            BitSet seconds = new BitSet();
            IntStream.range(0, 24)
                    .filter(hour -> holds.test((day < 5 ? weekdays : weekends)[month][hour]))
                    .forEach(hour -> seconds.set(3600 * hour, 3600 * (hour + 1)));
            return seconds;
        });
    }

    /** The text of a series with these figures times a factor. */
    String asSchedule(double factor) {
        StringBuilder text = new StringBuilder("schedule:\n");
        for (int month = 0; month < 12; month++) {
            for (String days : List.of("mon-fri", "sat-sun")) {
                double[] hours = (days.equals("mon-fri") ? weekdays : weekends)[month];
                for (int from = 0, to = 1; to <= 24; to++) {
                    if (to == 24 || hours[to] != hours[from]) {
                        text.append("- {months: " + (month + 1) + ", days: " + days + ", hours: " + from + "-" + to
                                + ", value: " + hours[from] * factor + "}\n");
                        from = to;
                    }
                }
            }
        }
        return text.toString();
    }
}
