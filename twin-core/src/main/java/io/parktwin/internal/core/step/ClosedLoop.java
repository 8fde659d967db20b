package io.parktwin.internal.core.step;

import io.parktwin.internal.core.control.Controller;
import io.parktwin.internal.core.ledger.Ledger;
import io.parktwin.internal.core.ledger.SettledStep;
import io.parktwin.internal.core.ledger.StepListener;
import io.parktwin.internal.core.park.Study;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.core.series.Knowledge;
import java.util.List;

/** Takes a park through its period, step by step. */
public final class ClosedLoop {
    private ClosedLoop() {}

    public static void run(
            Study study, List<State> initial, Controller controller, Exchange exchange, StepListener listener) {
        Ledger ledger = new Ledger(study.park());
        List<State> states = initial;
        for (int index = 0; index < study.park().timeline().steps(); index++) {
            Step step = new Step(index, states);
            Knowledge known = study.series().knownAt(index);
            exchange.complete(step);
            step.command(controller.decide(known, step.offers()));
            exchange.complete(step);
            SettledStep settled = step.settle(ledger, known.now());
            listener.settled(settled);
            states = settled.states();
        }
    }
}
