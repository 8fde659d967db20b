package io.parktwin.internal.core.series;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** What can be known of a series before it happens. */
public sealed interface Foresight {
    /** All of it, like a tariff. */
    record Known() implements Foresight {}

    /** Only its past, from which it is forecast. */
    record FromPast(Method method) implements Foresight {}

    /** The user's own forecast, one value for each step. Those of the steps before the period may be NaN. */
    record Supplied(double[] values, int historySteps) implements Foresight {
        double at(int step) {
            return step < -historySteps ? Double.NaN : values[step + historySteps];
        }
    }

    /**
     * Forecasts that were given out one after another. For each step, the latest that covers it counts.
     *
     * @param issues the oldest first
     * @param reach the most steps that any looks ahead
     */
    record Issued(List<Issue> issues, int reach) implements Foresight {
        public static Issued of(List<Issue> issues) {
            return new Issued(
                    issues,
                    issues.stream()
                            .mapToInt(issue -> issue.endStep() - issue.knownStep())
                            .max()
                            .orElse(0));
        }

        /** What had been issued by a step, and NaN where nothing had. */
        Forecast asOf(int now) {
            int low = 0;
            for (int high = issues.size(); low < high; ) {
                int middle = (low + high) >>> 1;
                low = issues.get(middle).knownStep() <= now ? middle + 1 : low;
                high = low > middle ? high : middle;
            }
            int known = low;
            return step -> {
                double value = Double.NaN;
                for (int i = known - 1;
                        i >= 0 && Double.isNaN(value) && step < issues.get(i).knownStep() + reach;
                        i--) {
                    value = issues.get(i).mean(step);
                }
                return value;
            };
        }
    }

    /** The built-in ways to forecast. */
    enum Method {
        LEARNED,
        /** For a metered source: as learned, but with no day of history its output is expected to die away. */
        LEARNED_OUTPUT,
        SEASONAL,
        PERSISTENCE,
        /** For outages: what holds as the step begins is assumed to last, whatever method the other series have. */
        SURPRISE,
        /** For a real device that goes offline or comes back: the current step's reading is assumed to last. */
        CURRENT
    }

    default boolean isSurprise() {
        return this instanceof FromPast past && (past.method() == Method.SURPRISE || past.method() == Method.CURRENT);
    }

    /** The choices that park files and flags name. */
    static Map<String, Foresight> byName() {
        Map<String, Foresight> choices = new LinkedHashMap<>(Map.of("perfect", new Known()));
        for (Method method : List.of(Method.LEARNED, Method.SEASONAL, Method.PERSISTENCE)) {
            choices.put(method.name().toLowerCase(Locale.ROOT), new FromPast(method));
        }
        return choices;
    }
}
