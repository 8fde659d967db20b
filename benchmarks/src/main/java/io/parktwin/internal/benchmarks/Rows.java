package io.parktwin.internal.benchmarks;

import java.math.BigDecimal;
import java.math.MathContext;

/** Prints rows of the table. Times are in milliseconds. */
final class Rows {
    private Rows() {}

    static void faster(String work, double ours, double baseline, double target) {
        print(
                work,
                time(ours),
                time(baseline),
                brief(baseline / ours) + " times faster",
                "≥ " + brief(target),
                met(baseline / ours >= target));
    }

    static void within(String work, double ours, double baseline, double target) {
        print(
                work,
                time(ours),
                time(baseline),
                brief(ours / baseline) + " times as long",
                "≤ " + brief(target),
                met(ours / baseline <= target));
    }

    static void under(String work, double ours, double target) {
        against(work, time(ours), "≤ " + time(target), ours <= target);
    }

    static void against(String work, String measured, String target, boolean met) {
        print(work, measured, "", "", target, met(met));
    }

    static void beside(String work, String measured, String baseline, String target, boolean met) {
        print(work, measured, baseline, "", target, met(met));
    }

    static void figure(String work, String measured) {
        print(work, measured, "", "", "", "");
    }

    static String time(double millis) {
        return millis < 1000 ? brief(millis) + " ms" : brief(millis / 1000) + " s";
    }

    static String brief(double number) {
        return new BigDecimal(number)
                .round(new MathContext(3))
                .stripTrailingZeros()
                .toPlainString();
    }

    private static String met(boolean met) {
        return met ? "yes" : "no";
    }

    private static void print(String... cells) {
        System.out.println("| " + String.join(" | ", cells) + " |");
    }
}
