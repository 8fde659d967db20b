package io.parktwin.internal.core.series;

import java.util.function.Function;
import java.util.function.IntToDoubleFunction;

/** What is known as a step begins: the past, the current readings, and whatever was published in advance. */
public final class Knowledge {
    private final SeriesTable table;
    private final int step;

    Knowledge(SeriesTable table, int step) {
        this.table = table;
        this.step = step;
    }

    public int step() {
        return step;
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
    public IntToDoubleFunction ahead(int index, Function<Foresight.Method, Forecaster> forecasters) {
        Series series = table.series().get(index);
        if (series.foresight() instanceof Foresight.FromPast fromPast) {
            return forecasters.apply(fromPast.method()).forecast(new Past(series, step));
        }
        if (series.foresight() instanceof Foresight.Supplied supplied) {
            return target -> supplied.values()[target];
        }
        return series::at;
    }
}
