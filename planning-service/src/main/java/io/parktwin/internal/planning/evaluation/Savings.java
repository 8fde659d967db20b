package io.parktwin.internal.planning.evaluation;

import io.parktwin.internal.core.control.Controller;
import io.parktwin.internal.core.ledger.Totals;
import io.parktwin.internal.core.park.DispatchSettings;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.park.Study;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.core.step.ClosedLoop;
import io.parktwin.internal.dispatch.formulation.MissingCharge;
import io.parktwin.internal.dispatch.optimal.Controllers;
import io.parktwin.internal.planning.Comparison;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** What a run has saved against the simple strategies, played on the series that it measured. It needs no solver, so a page can ask for it. */
public final class Savings {
    private Savings() {}

    /** The stretches are of one study, and in order of time. Each strategy begins in the run's states, and its stores are valued against the run's at the end. */
    public static Comparison of(List<Operation> stretches) {
        Study study = stretches.get(0).study();
        Park park = study.park();
        Totals run = new Totals(park);
        stretches.forEach(one -> one.steps().accept(run));
        Park untilEnd = park.plant()
                .over(park.timeline()
                        .part(0, stretches.get(stretches.size() - 1).to()));
        Map<DispatchSettings.Strategy, Comparison.Score> baselines = new EnumMap<>(DispatchSettings.Strategy.class);
        for (DispatchSettings.Strategy strategy : Comparison.strategies(park)) {
            Totals totals = new Totals(park);
            try (Controller controller =
                    Controllers.silent(park.with(park.dispatch().following(strategy)))) {
                ClosedLoop loop = new ClosedLoop(study, stretches.get(0).start(), controller);
                stretches.forEach(one -> loop.runDirectly(one.from(), one.to(), totals));
            }
            double credit = MissingCharge.cost(
                    untilEnd,
                    step -> study.series()
                            .moment(Math.max(step, stretches.get(0).from())),
                    d -> ((State.Level) run.finalState(d)).kwh() - ((State.Level) totals.finalState(d)).kwh());
            baselines.put(
                    strategy,
                    new Comparison.Score(
                            totals.costs().total() + credit, totals.costs().unserved()));
        }
        return new Comparison(
                new Comparison.Score(run.costs().total(), run.costs().unserved()), baselines, Double.NaN, Double.NaN);
    }
}
