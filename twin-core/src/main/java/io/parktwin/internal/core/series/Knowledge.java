package io.parktwin.internal.core.series;

import java.util.List;
import java.util.function.Function;

/** What is known as a step begins: the past, the current readings, and whatever was published in advance. */
public final class Knowledge {
    private final SeriesTable table;
    private final int step;
    private final Moment now;
    private final List<Revision> revisions;

    Knowledge(SeriesTable table, int step, List<Revision> revisions) {
        this.revisions = revisions;
        this.table = table;
        this.step = step;
        this.now = table.moment(step);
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
        return !revisions.isEmpty() && revisions.stream().anyMatch(revision -> revision.knownStep() == step);
    }

    public int seriesCount() {
        return table.series().size();
    }

    /** The readings of this step, as the devices report them. */
    public Moment now() {
        return now;
    }

    /**
     * A series from this step to the period's end, by step: as published if it was, otherwise as the given
     * forecaster makes it from the past.
     */
    public Forecast ahead(int index, Function<Foresight.Method, Forecaster> forecasters) {
        Forecast usual =
                unrevised(index, step, method -> forecasters.apply(method).forecast(past(index)));
        List<Revision> own = revisions.isEmpty()
                ? revisions
                : revisions.stream()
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

    /** The forecast of a series from an earlier step, for the steps from there to this one. */
    public Forecast earlier(int index, int origin, Function<Foresight.Method, Forecaster> forecasters) {
        return unrevised(
                index,
                Math.min(origin, step),
                method -> forecasters.apply(method).hindcast(past(index), origin));
    }

    /**
     * The same, with only what had been learned by then, or by the period's start. The learned forecast stands in for a user's own that said
     * nothing, as it may not before the period.
     */
    public Forecast asMadeAt(int index, int origin, Function<Foresight.Method, Forecaster> forecasters) {
        Series series = table.series().get(index);
        Function<Foresight.Method, Forecast> fromPast =
                method -> forecasters.apply(method).hindcast(past(index).upTo(Math.max(0, origin)), origin);
        boolean silent =
                !(series.foresight() instanceof Foresight.FromPast) && Double.isNaN(series.published(origin, origin));
        return silent ? fromPast.apply(Foresight.Method.LEARNED) : unrevised(index, Math.min(origin, step), fromPast);
    }

    /** A series that is known in advance, at any step; NaN where it says nothing, and for any other series. */
    public double published(int index, int target) {
        Series series = table.series().get(index);
        int place = target + series.historySteps();
        if (!(series.foresight() instanceof Foresight.Known) || place < 0 || place >= series.values().length) {
            return Double.NaN;
        }
        for (int r = revisions.size() - 1; r >= 0; r--) {
            Revision revision = revisions.get(r);
            if (revision.series() == index && target >= revision.firstStep() && target < revision.endStep()) {
                return revision.values()[target - revision.firstStep()];
            }
        }
        return series.at(target);
    }

    /** Whether a series tells of outages that nobody foresees. It is 1 while there is none. */
    public boolean isSurprise(int index) {
        return table.series().get(index).foresight().isSurprise();
    }

    public Past past(int index) {
        return new Past(index, table.series().get(index), step);
    }

    public boolean isUncertain(int index) {
        return table.series().get(index).isUncertain();
    }

    private Forecast unrevised(int index, int origin, Function<Foresight.Method, Forecast> fromPast) {
        Series series = table.series().get(index);
        if (series.foresight() instanceof Foresight.FromPast past) {
            return fromPast.apply(past.method());
        } else if (series.foresight() instanceof Foresight.Issued issued) {
            Forecast given = issued.asOf(origin);
            return target -> {
                double value = given.mean(target);
                return Double.isNaN(value)
                        ? fromPast.apply(Foresight.Method.SEASONAL).mean(target)
                        : value;
            };
        }
        return target -> series.published(origin, target);
    }
}
