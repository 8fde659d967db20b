package io.parktwin.internal.core.series;

import java.util.List;
import java.util.function.Function;

/** What is known as a step begins: the past, the current readings, and whatever was published in advance. */
public final class Knowledge {
    private final SeriesTable table;
    private final int step;
    private final List<Revision> revisions;

    Knowledge(SeriesTable table, int step, List<Revision> revisions) {
        this.revisions = revisions;
        this.table = table;
        this.step = step;
    }

    public int step() {
        return step;
    }

    /** The forecasts that were published while the run went on, the oldest first. */
    public List<Revision> revisions() {
        return revisions;
    }

    /** Whether a forecast was published since the step before. */
    public boolean isRevised() {
        return revisions.stream().anyMatch(revision -> revision.knownStep() == step);
    }

    public int seriesCount() {
        return table.series().size();
    }

    /** The readings of this step, as the devices report them. */
    public Moment now() {
        return table.moment(step);
    }

    /**
     * A series from this step to the period's end, by step: as published if it was, otherwise as the given
     * forecaster makes it from the past.
     */
    public Forecast ahead(int index, Function<Foresight.Method, Forecaster> forecasters) {
        Forecast usual = unrevised(index, forecasters);
        List<Revision> own = revisions.stream()
                .filter(revision -> revision.series() == index)
                .toList();
        return own.isEmpty()
                ? usual
                : target -> {
                    for (int r = own.size() - 1; r >= 0; r--) {
                        if (target >= own.get(r).firstStep()
                                && target < own.get(r).endStep()) {
                            return own.get(r).values()[target - own.get(r).firstStep()];
                        }
                    }
                    return usual.mean(target);
                };
    }

    private Forecast unrevised(int index, Function<Foresight.Method, Forecaster> forecasters) {
        Series series = table.series().get(index);
        if (series.foresight() instanceof Foresight.FromPast fromPast) {
            return forecasters.apply(fromPast.method()).forecast(new Past(index, series, step));
        }
        return series::published;
    }
}
