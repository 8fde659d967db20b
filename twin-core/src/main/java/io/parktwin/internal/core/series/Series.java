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

    /** What had been said of a step by now, for a series that is not forecast from its past; NaN if nothing had. */
    double published(int now, int step) {
        if (foresight instanceof Foresight.Issued issued) {
            return issued.asOf(now).mean(step);
        }
        return foresight instanceof Foresight.Supplied supplied ? supplied.at(step) : at(step);
    }

    /** Whether it has to be forecast. An outage is no error of a forecast. */
    public boolean isUncertain() {
        return !(foresight instanceof Foresight.Known) && !foresight.isSurprise();
    }

    /** The same, with its steps counted from a later one. */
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
