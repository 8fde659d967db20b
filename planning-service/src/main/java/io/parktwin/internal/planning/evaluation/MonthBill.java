package io.parktwin.internal.planning.evaluation;

import io.parktwin.internal.core.ledger.Ledger;
import io.parktwin.internal.core.ledger.SettledStep;
import io.parktwin.internal.core.ledger.UtilityBills;
import io.parktwin.internal.core.live.StoredSteps;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.core.series.Moment;
import io.parktwin.internal.core.time.Durations;
import io.parktwin.internal.core.time.Timeline;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** A grid's bill for one billing month of a live run.
 *
 * @param expected the whole month, if the last week goes on; empty once it is over
 * @param peakKw the highest mean import that it is billed for; NaN if its tariff bills none
 * @param missingSteps those so far that the run does not have
 */
public record MonthBill(
        int grid,
        UtilityBills.Month soFar,
        Optional<UtilityBills.Month> expected,
        double peakKw,
        int estimatedSteps,
        int missingSteps) {
    private static final int MOST_STEPS_REPEATED = 20_000;

    /** For the month that holds a step; empty if the run has no step in it. */
    public static Optional<MonthBill> around(int step, int grid, Park park, StoredSteps stored) {
        UtilityBills bills =
                new UtilityBills(park.devices().get(grid).asTrader().orElseThrow(), park.timeline());
        int[] month = bills.monthAround(step);
        int end = Math.min(month[1], stored.committedSteps());
        int count = 0;
        int estimated = 0;
        SettledStep last = null;
        for (int at = stored.stepFrom(month[0]); at >= 0 && at < end; at = stored.stepFrom(at + 1)) {
            last = stored.bareStep(at);
            bills.add(last, grid);
            estimated += last.estimated().touches(grid, park) ? 1 : 0;
            count++;
        }
        if (last == null) {
            return Optional.empty();
        }
        UtilityBills.Month soFar = bills.months().get(0);
        return Optional.of(new MonthBill(
                grid,
                soFar,
                end < month[1] ? expected(bills, grid, park.timeline(), stored, month[1]) : Optional.empty(),
                new Ledger(park)
                        .physics(grid)
                        .billedKw(last.moment(), last.states().get(grid))
                        .orElse(Double.NaN),
                estimated,
                end - month[0] - count));
    }

    /** Repeats the last week's imports and prices until the month ends, or as many whole days as there are. */
    private static Optional<UtilityBills.Month> expected(
            UtilityBills bills, int grid, Timeline timeline, StoredSteps stored, int monthEnd) {
        int now = stored.committedSteps();
        int day = timeline.stepsIn(Durations.DAY);
        int known = Math.min(
                now - Math.max(stored.stepFrom(0), stored.presentDevicesSince()),
                Math.min(7 * day, MOST_STEPS_REPEATED));
        int length = known < day ? known : known / day * day;
        if (length <= 0) {
            return Optional.empty();
        }
        List<SettledStep> recent = IntStream.range(now - length, now)
                .mapToObj(at -> stored.bareStep(stored.stepFrom(at)))
                .toList();
        List<double[]> values = withoutStandIns(recent);
        for (int at = now; at < monthEnd; at++) {
            SettledStep like = recent.get((at - now) % length);
            bills.add(
                    Moment.of(timeline, at, 1, values.get((at - now) % length)),
                    like.entries().get(grid).flow().kw()[0],
                    State.NONE);
        }
        return Optional.of(bills.months().get(0));
    }

    /** The series in each step. Where a feed was down, the next real value takes the stand-in's place, or else the last one. */
    static List<double[]> withoutStandIns(List<SettledStep> steps) {
        List<double[]> values =
                steps.stream().map(step -> step.moment().values().clone()).toList();
        for (int s = 0; s < values.get(0).length; s++) {
            int unfilled = 0;
            for (int at = 0; at <= steps.size(); at++) {
                if (at == steps.size()
                        ? unfilled > 0
                        : !steps.get(at).estimated().series().contains(s)) {
                    double real = values.get(at == steps.size() ? unfilled - 1 : at)[s];
                    for (; unfilled < Math.min(at + 1, steps.size()); unfilled++) {
                        values.get(unfilled)[s] = real;
                    }
                }
            }
        }
        return values;
    }
}
