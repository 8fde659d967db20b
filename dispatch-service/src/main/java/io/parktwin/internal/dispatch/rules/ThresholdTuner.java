package io.parktwin.internal.dispatch.rules;

import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.series.Knowledge;
import io.parktwin.internal.core.time.Durations;
import io.parktwin.internal.core.time.Timeline;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Picks, for each month, the settings of the threshold rule that would have been cheapest over the two months before. */
final class ThresholdTuner {
    private static final int MONTHS = 2;
    private static final int THRESHOLDS = 40;
    private static final double[] RESERVES = {1, 0.9, 0.75, 0.5, 0.25, 0.1, 0};
    /** With no past, the stores hold the peak that is billed already, and no session waits. */
    private static final Setting UNTUNED = new Setting(0, 0.5, Deferral.Setting.AT_ONCE);

    /** {@code reserve} is a share of each store's usable energy. */
    record Setting(double thresholdKw, double reserve, Deferral.Setting deferral) {}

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

    /** The sessions are tuned first, with the stores kept full, and then the stores. */
    private static Setting cheapest(PastImport past) {
        if (past.isEmpty()) {
            return UNTUNED;
        }
        double lowestKw = past.lowestKw();
        double highestKw = past.highestKw();
        List<Double> limits = IntStream.rangeClosed(0, THRESHOLDS)
                .mapToObj(i -> lowestKw + (highestKw - lowestKw) * i / THRESHOLDS)
                .toList();
        Setting idle = new Setting(Double.POSITIVE_INFINITY, 1, Deferral.Setting.AT_ONCE);
        Setting deferring = !past.hasSessions()
                ? idle
                : cheapest(
                        past,
                        idle,
                        limits.stream()
                                .flatMap(kw -> Stream.of(false, true)
                                        .map(timed ->
                                                new Setting(idle.thresholdKw(), 1, new Deferral.Setting(kw, timed)))));
        return !past.hasStores()
                ? deferring
                : cheapest(
                        past,
                        UNTUNED,
                        limits.stream()
                                .flatMap(kw -> Arrays.stream(RESERVES)
                                        .mapToObj(reserve -> new Setting(kw, reserve, deferring.deferral()))));
    }

    private static Setting cheapest(PastImport past, Setting otherwise, Stream<Setting> candidates) {
        Setting best = otherwise;
        double least = Double.POSITIVE_INFINITY;
        for (Setting tried : candidates.toList()) {
            double cost = past.costUnder(tried);
            if (cost < least) {
                least = cost;
                best = tried;
            }
        }
        return best;
    }

    void forget() {
        tunedAt = Integer.MIN_VALUE;
    }
}
