package io.parktwin.internal.core.series;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;

/**
 * One quantity on the park's steps.
 *
 * @param historySteps how many of the values lie before the period; only those may be NaN, for "not known"
 * @param drivers series that it depends on, and that are known or forecast in advance
 * @param accepts the values that the devices which use it can take
 */
public record Series(
        String name,
        double[] values,
        int historySteps,
        Foresight foresight,
        DoublePredicate accepts,
        List<Series> drivers) {
    public double at(int step) {
        return values[step + historySteps];
    }

    public Series with(Foresight other) {
        return new Series(name, values, historySteps, other, accepts, drivers);
    }

    public Series accepting(DoublePredicate also) {
        return new Series(name, values, historySteps, foresight, accepts.and(also), drivers);
    }

    public Series drivenBy(List<Series> others) {
        return new Series(name, values, historySteps, foresight, accepts, others);
    }

    /** The forecast for {@code step} as published by {@code now}, or NaN. Not for a series forecast from its past. */
    double published(int now, int step) {
        if (foresight instanceof Foresight.Issued issued) {
            return issued.asOf(now).mean(step);
        }
        return foresight instanceof Foresight.Supplied supplied ? supplied.at(step) : at(step);
    }

    /** Whether the series has to be forecast. Unforeseen outages do not count as forecast errors. */
    public boolean isUncertain() {
        return !(foresight instanceof Foresight.Known) && !foresight.isSurprise();
    }

    /** The same series, renumbered so that step {@code steps} becomes step 0. */
    public Series shifted(int steps) {
        Foresight moved = foresight instanceof Foresight.Supplied supplied
                ? new Foresight.Supplied(supplied.values(), supplied.historySteps() + steps)
                : foresight instanceof Foresight.Issued issued
                        ? Foresight.Issued.of(issued.issues().stream()
                                .map(issue -> new Issue(
                                        issue.knownStep() - steps,
                                        Arrays.stream(issue.edges())
                                                .map(edge -> edge - steps)
                                                .toArray(),
                                        issue.values(),
                                        issue.low(),
                                        issue.high()))
                                .toList())
                        : foresight;
        return new Series(
                name,
                values,
                historySteps + steps,
                moved,
                accepts,
                drivers.stream().map(driver -> driver.shifted(steps)).toList());
    }
}
