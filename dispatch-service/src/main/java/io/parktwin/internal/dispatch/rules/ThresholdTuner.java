package io.parktwin.internal.dispatch.rules;

import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.series.Knowledge;
import io.parktwin.internal.core.time.Durations;
import io.parktwin.internal.core.time.Timeline;
import java.util.stream.IntStream;

/** Picks, for each month, the threshold and the reserve that would have been cheapest over the two months before. */
final class ThresholdTuner {
    private static final int MONTHS = 2;
    private static final int THRESHOLDS = 40;
    private static final double[] RESERVES = {1, 0.9, 0.75, 0.5, 0.25, 0.1, 0};
    /** With no past, it holds the peak that is billed already. */
    private static final Setting UNTUNED = new Setting(0, 0.5);

    /** {@code reserve} is a share of each store's usable energy. */
    record Setting(double thresholdKw, double reserve) {}

    private final Park park;
    private final int grid;
    private int tunedAt = Integer.MIN_VALUE;
    private Setting setting = UNTUNED;

    ThresholdTuner(Park park, int grid) {
        this.park = park;
        this.grid = grid;
    }

    /** In the period's first month, which may have had no past, it tunes again after a day and then each week. */
    Setting at(Knowledge known) {
        Timeline timeline = park.timeline();
        int day = timeline.stepsIn(Durations.DAY);
        int month = Math.max(0, timeline.stepFrom(timeline.monthStart(known.step())));
        boolean lacksPast = month == 0
                && IntStream.range(0, known.seriesCount())
                        .anyMatch(s -> known.isUncertain(s)
                                && Double.isNaN(known.past(s).at(-7 * day)));
        int due = lacksPast && known.step() >= day ? known.step() - (known.step() - day) % (7 * day) : month;
        if (due != tunedAt) {
            tunedAt = due;
            int first = timeline.stepFrom(
                    timeline.local(due).toLocalDate().withDayOfMonth(1).minusMonths(MONTHS));
            setting = cheapest(new PastImport(park, grid, known, first, due));
        }
        return setting;
    }

    private static Setting cheapest(PastImport past) {
        Setting best = UNTUNED;
        double least = Double.POSITIVE_INFINITY;
        double lowestKw = past.lowestKw();
        double highestKw = past.highestKw();
        for (int i = 0; i <= THRESHOLDS && !past.isEmpty(); i++) {
            for (double reserve : RESERVES) {
                Setting tried = new Setting(lowestKw + (highestKw - lowestKw) * i / THRESHOLDS, reserve);
                double cost = past.costUnder(tried);
                if (cost < least) {
                    least = cost;
                    best = tried;
                }
            }
        }
        return best;
    }

    void forget() {
        tunedAt = Integer.MIN_VALUE;
    }
}
