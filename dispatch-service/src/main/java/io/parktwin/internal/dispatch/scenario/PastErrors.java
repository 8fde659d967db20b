package io.parktwin.internal.dispatch.scenario;

import io.parktwin.internal.core.control.Outlook;
import io.parktwin.internal.core.series.Forecast;
import io.parktwin.internal.core.series.Knowledge;
import io.parktwin.internal.core.series.Past;
import io.parktwin.internal.core.time.Durations;
import io.parktwin.internal.core.time.Timeline;
import io.parktwin.internal.dispatch.forecast.Forecasters;
import java.util.Arrays;
import java.util.BitSet;

/** Makes scenarios by adding to an outlook the forecast errors of earlier days at the same time of day. */
public final class PastErrors {
    private static final int DAYS = 90;

    private final Timeline timeline;
    private final Forecasters forecasters;

    public PastErrors(Timeline timeline, Forecasters forecasters) {
        this.timeline = timeline;
        this.forecasters = forecasters;
    }

    /**
     * One scenario for each earlier day with complete readings, which preserves the errors' correlation over time and
     * between series. A series without history keeps its forecast. If no series has history, the result is empty.
     */
    public Scenarios over(Knowledge known, Outlook outlook) {
        int day = timeline.stepsIn(Durations.DAY);
        int skipped = (outlook.endStep() - known.step() + day - 1) / day;
        double[][][] values = new double[DAYS][outlook.size()][];
        for (double[][] scenario : values) {
            Arrays.setAll(scenario, t -> outlook.slots().get(t).values().clone());
        }
        BitSet completeDays = new BitSet();
        for (int s = 0; s < known.seriesCount(); s++) {
            BitSet completeForSeries = new BitSet();
            for (int k = 0; k < DAYS && known.isUncertain(s); k++) {
                completeForSeries.set(k, add(known, outlook, s, (skipped + k) * day, values[k]));
            }
            if (completeDays.isEmpty()) {
                completeDays.or(completeForSeries);
            } else if (completeForSeries.intersects(completeDays)) {
                completeDays.and(completeForSeries);
            }
        }
        return new Scenarios(completeDays.stream().mapToObj(k -> values[k]).toArray(double[][][]::new));
    }

    /** Adds the errors of the forecast made {@code stepsAgo} to a scenario. Returns false if any error is unknown. */
    private boolean add(Knowledge known, Outlook outlook, int series, int stepsAgo, double[][] scenario) {
        Past past = known.past(series);
        if (Double.isNaN(past.at(known.step() - stepsAgo - 1))) {
            return false;
        }
        Forecast then = known.earlier(series, known.step() - stepsAgo, forecasters);
        for (int t = 0; t < outlook.size(); t++) {
            int target = outlook.edges()[t] + outlook.stepsIn(t) / 2 - stepsAgo;
            double reading = past.at(target);
            double value = scenario[t][series] + reading - then.mean(target);
            if (Double.isNaN(value)) {
                return false;
            }
            value = scenario[t][series] >= 0 && reading >= 0 ? Math.max(0, value) : value;
            scenario[t][series] = past.accepts(value) ? value : reading;
        }
        return true;
    }
}
