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

/** Lays the errors that the forecasts made on earlier days, at the same time of day, over an outlook. */
public final class PastErrors {
    private static final int DAYS = 90;

    private final Timeline timeline;
    private final Forecasters forecasters;

    public PastErrors(Timeline timeline, Forecasters forecasters) {
        this.timeline = timeline;
        this.forecasters = forecasters;
    }

    /**
     * A scenario for each earlier day that has all its readings, and so with the errors' correlation over time and
     * between series. A series without any past is taken as forecast. There are none if no series has a past.
     */
    public Scenarios over(Knowledge known, Outlook outlook) {
        int day = timeline.stepsIn(Durations.DAY);
        int skipped = (outlook.endStep() - known.step() + day - 1) / day;
        double[][][] values = new double[DAYS][outlook.size()][];
        for (double[][] scenario : values) {
            Arrays.setAll(scenario, t -> outlook.slots().get(t).values().clone());
        }
        BitSet whole = new BitSet();
        for (int s = 0; s < known.seriesCount(); s++) {
            BitSet own = new BitSet();
            for (int k = 0; k < DAYS && known.isUncertain(s); k++) {
                own.set(k, add(known, outlook, s, (skipped + k) * day, values[k]));
            }
            if (whole.isEmpty()) {
                whole.or(own);
            } else if (own.intersects(whole)) {
                whole.and(own);
            }
        }
        return new Scenarios(whole.stream().mapToObj(k -> values[k]).toArray(double[][][]::new));
    }

    /** Adds the errors of the forecast made some steps ago, and says whether they are all known. */
    private boolean add(Knowledge known, Outlook outlook, int series, int back, double[][] scenario) {
        Past past = known.past(series);
        if (Double.isNaN(past.at(known.step() - back - 1))) {
            return false;
        }
        Forecast then = known.earlier(series, known.step() - back, forecasters);
        for (int t = 0; t < outlook.size(); t++) {
            int target = outlook.edges()[t] + outlook.stepsIn(t) / 2 - back;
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
