package io.parktwin.internal.live;

import static java.util.Objects.requireNonNull;

import io.parktwin.internal.core.ledger.Estimated;
import io.parktwin.internal.core.live.StoredSteps;
import io.parktwin.internal.core.series.Foresight;
import io.parktwin.internal.core.series.Knowledge;
import io.parktwin.internal.core.series.Moment;
import io.parktwin.internal.core.series.Revision;
import io.parktwin.internal.core.series.SeriesTable;
import io.parktwin.internal.core.step.Revisions;
import io.parktwin.internal.dispatch.forecast.Forecasters;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What a live twin knows of its series in one step: their past, the forecasts that were sent, and the values that the meters give or leave open. */
final class LiveSeries {
    private final LivePark live;
    private final StateEstimator estimator;
    private final SeriesWindow window;
    private final Revisions revisions = new Revisions();
    private final BitSet everMeasured = new BitSet();
    private final Forecasters forecasters;
    private final DataCover cover;
    private int step;

    /** The series in this step as the park file has them; NaN where it has nothing. */
    private double[] given;

    private Moment moment;
    private StateEstimator.@Nullable Estimate estimate;

    /** The earlier readings come from the run's store, if it has any. */
    LiveSeries(LivePark live, StateEstimator estimator, int step, Optional<StoredSteps> past) {
        this.live = live;
        this.estimator = estimator;
        this.step = step;
        this.window = new SeriesWindow(live, step);
        past.ifPresent(stored -> window.recall(stored, 0, step));
        this.forecasters =
                new Forecasters(live.park().timeline(), live.options().edition());
        this.cover = new DataCover(live, window, step, past);
        this.moment = window.table().moment(step);
        this.given = moment.values();
        IntStream.range(0, given.length)
                .filter(s -> step > 0
                        && step - 1 >= -window.table().series().get(s).historySteps()
                        && !Double.isNaN(window.table().series().get(s).at(step - 1)))
                .forEach(everMeasured::set);
    }

    SeriesTable table() {
        return window.table();
    }

    /** The step's values as they were last estimated. */
    Moment moment() {
        return moment;
    }

    StateEstimator.Estimate estimate() {
        return requireNonNull(estimate);
    }

    /** What the step rests on, apart from meters and data. */
    Estimated estimated() {
        return estimate().estimated().withSeries(live.options().isFirstRelease() ? Set.of() : cover.lacking(step));
    }

    /** See {@link DataCover#ends}. */
    Map<Integer, Integer> dataEnds() {
        return cover.ends(step);
    }

    /** Estimates the step from a process image, and writes its values into the series. */
    Knowledge know(ProcessImage image, StateEstimator.Model model) {
        return know(image, model, UnaryOperator.identity());
    }

    /** {@code standIns} may change the values that the series are to have if no meter gives them. */
    Knowledge know(ProcessImage image, StateEstimator.Model model, UnaryOperator<Moment> standIns) {
        List<Revision> held = revisions.at(
                step,
                image.forecasts().stream()
                        .map(one -> new Revision(
                                one.identity() + "@" + step, step, one.series(), one.firstStep(), one.values()))
                        .toList());
        cover.follow(held);
        held.stream()
                .filter(one -> live.sources().standIns().containsKey(one.series()))
                .forEach(one -> window.expect(one, step));
        StateEstimator.Estimate found = estimator.estimate(image, standIns.apply(standIns(held)), model);
        estimate = found;
        estimator.remember(image);
        moment = found.moment();
        window.set(moment.values(), step);
        IntStream.range(0, given.length)
                .filter(s -> !found.estimated().series().contains(s))
                .forEach(everMeasured::set);
        return window.table().knownAt(step, held);
    }
    /**
     * The value of each series if no meter gives it. That is the park file's, or a price that was published since. Where the file has
     * nothing, or only a placeholder for a series that has been measured, it is the forecast.
     */
    private Moment standIns(List<Revision> held) {
        boolean[] forecast = new boolean[given.length];
        double[] values = given.clone();
        for (int s = 0; s < values.length; s++) {
            forecast[s] = Double.isNaN(given[s])
                    || live.sources().standIns().containsKey(s)
                    || (everMeasured.get(s)
                            && live.field().derivation().placeholders().contains(s));
            // After a gap, a forecast starts from the value that the step has so far.
            values[s] = !forecast[s]
                    ? values[s]
                    : Double.isNaN(moment.values()[s])
                            ? live.sources().standIns().getOrDefault(s, 0.0)
                            : moment.values()[s];
        }
        window.set(values, step);
        Knowledge before = window.table().knownAt(step, held);
        Arrays.setAll(
                values,
                s -> forecast[s] || window.table().series().get(s).foresight() instanceof Foresight.Known
                        ? before.ahead(s, forecasters).mean(step)
                        : values[s]);
        return before.now().with(values);
    }

    /** Ends the step. What was only estimated in it, and the placeholders of the steps that are left out, do not become history. */
    void moveOn(int next) {
        if (!live.options().isFirstRelease()) {
            window.forget(estimated().series(), step);
        }
        IntStream.range(step + 1, next)
                .forEach(unseen -> window.forget(live.field().derivation().placeholders(), unseen));
        step = next;
        if (next < live.park().timeline().steps()) {
            window.reach(next);
            given = window.table().moment(next).values();
        }
    }

    /** Takes in the stored steps from one on again, and forgets what the forecasters had learned. */
    void recall(StoredSteps stored, int from) {
        window.recall(stored, from, step);
        forecasters.forget();
    }
}
