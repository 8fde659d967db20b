package io.parktwin.internal.dispatch.forecast;

import io.parktwin.internal.core.control.Outlook;
import io.parktwin.internal.core.control.Spread;
import io.parktwin.internal.core.series.Forecast;
import io.parktwin.internal.core.series.Forecaster;
import io.parktwin.internal.core.series.Foresight;
import io.parktwin.internal.core.series.Knowledge;
import io.parktwin.internal.core.time.Timeline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Forecasts every series over a window. */
public final class Outlooks {
    /** A window with more steps would take too long to solve, so its slots are made longer toward its end. */
    private static final int MOST_SINGLE_STEPS = 288;

    private static final int GROWING_SLOTS = 96;
    private static final int MOST_TAIL_SLOTS = 24;
    private static final int TAIL_SLOT_SECONDS = 3600;
    private static final int SAMPLES_A_SLOT = 16;

    private final Timeline timeline;
    private final Function<Foresight.Method, Forecaster> forecasters;

    public Outlooks(Timeline timeline, Function<Foresight.Method, Forecaster> forecasters) {
        this.timeline = timeline;
        this.forecasters = forecasters;
    }

    /** The outlook for the next {@code seconds}, or to the end of the period if that comes first. */
    public Outlook ahead(Knowledge known, long seconds) {
        return over(known, edges(known, seconds));
    }

    /** The same, going on in a few long slots until {@code tailSeconds} from now. */
    public Outlook ahead(Knowledge known, long seconds, long tailSeconds) {
        int[] edges = edges(known, seconds);
        int from = edges[edges.length - 1];
        int end = known.step() + Math.min(timeline.stepsIn(tailSeconds), timeline.steps() - known.step());
        if (end <= from) {
            return over(known, edges);
        }
        int slot = Math.max(timeline.stepsIn(TAIL_SLOT_SECONDS), (end - from) / MOST_TAIL_SLOTS);
        return over(
                known,
                IntStream.concat(
                                Arrays.stream(edges),
                                IntStream.iterate(from, edge -> edge < end, edge -> edge + slot)
                                        .map(edge -> Math.min(end, edge + slot)))
                        .toArray());
    }

    private int[] edges(Knowledge known, long seconds) {
        int steps = Math.min(timeline.stepsIn(seconds), timeline.steps() - known.step());
        int[] edges = new int[(steps <= MOST_SINGLE_STEPS ? steps : GROWING_SLOTS) + 1];
        edges[0] = known.step();
        for (int slot = 1; slot < edges.length; slot++) {
            int grown = steps <= MOST_SINGLE_STEPS
                    ? slot
                    : (int) (steps * StrictMath.pow((double) slot / GROWING_SLOTS, 4));
            edges[slot] = Math.max(edges[slot - 1] + 1, known.step() + grown);
        }
        return edges;
    }

    /** The outlook for the slots between {@code edges}, which are step numbers. No slot may begin before now. */
    public Outlook over(Knowledge known, int[] edges) {
        double[][] values = new double[edges.length - 1][known.seriesCount()];
        List<Spread> spreads = new ArrayList<>();
        for (int s = 0; s < known.seriesCount(); s++) {
            Forecast forecast = known.ahead(s, forecasters);
            Spread spread = new Spread(s, new double[values.length], new double[values.length]);
            boolean banded = true;
            for (int slot = 0; slot < values.length; slot++) {
                int steps = edges[slot + 1] - edges[slot];
                values[slot][s] = Sampling.mean(forecast::mean, edges[slot], steps, SAMPLES_A_SLOT);
                spread.low()[slot] = banded ? forecast.quantile(edges[slot] + steps / 2, Forecast.BAND) : Double.NaN;
                banded = !Double.isNaN(spread.low()[slot]);
                spread.high()[slot] =
                        banded ? forecast.quantile(edges[slot] + steps / 2, 1 - Forecast.BAND) : Double.NaN;
            }
            if (banded) {
                spreads.add(spread);
            }
        }
        return Outlook.of(timeline, edges, values, spreads);
    }
}
