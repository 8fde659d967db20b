package io.parktwin.internal.core.ledger;

import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.time.Timeline;
import java.util.stream.IntStream;

/** How a park draws on its electricity grids. */
public final class ImportProfile implements StepListener {
    private final Timeline timeline;
    private final int[] grids;
    private double peakKw;
    private int dayEnd;
    private int count;
    private double mean;
    private double squares;
    private double deviations;
    private int days;

    public ImportProfile(Park park) {
        this.timeline = park.timeline();
        this.grids = IntStream.range(0, park.devices().size())
                .filter(d -> park.devices()
                        .get(d)
                        .asTrader()
                        .filter(grid -> park.buses().get(grid.bus()).isElectric())
                        .isPresent())
                .toArray();
    }

    @Override
    public void settled(SettledStep step) {
        if (step.step() >= dayEnd) {
            deviations += deviation();
            days += count > 1 ? 1 : 0;
            count = 0;
            mean = 0;
            squares = 0;
            dayEnd = timeline.nextDay(step.step());
        }
        double kw = 0;
        for (int grid : grids) {
            kw += Math.max(0, step.entries().get(grid).flow().kw()[0]);
        }
        peakKw = Math.max(peakKw, kw);
        double before = kw - mean;
        mean += before / ++count;
        squares += before * (kw - mean);
    }

    private double deviation() {
        return count > 1 ? Math.sqrt(squares / (count - 1)) : 0;
    }

    public double peakKw() {
        return peakKw;
    }

    /** The mean over the local days of each day's standard deviation: Zheng et al. (2023), equation 23. */
    public double fluctuationKw() {
        return (deviations + deviation()) / Math.max(1, days + (count > 1 ? 1 : 0));
    }
}
