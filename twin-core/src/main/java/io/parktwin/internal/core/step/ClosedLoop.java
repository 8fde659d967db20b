package io.parktwin.internal.core.step;

import io.parktwin.internal.core.control.Controller;
import io.parktwin.internal.core.control.Decision;
import io.parktwin.internal.core.ledger.Ledger;
import io.parktwin.internal.core.ledger.SettledStep;
import io.parktwin.internal.core.ledger.StepListener;
import io.parktwin.internal.core.park.Study;
import io.parktwin.internal.core.physics.Offer;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.core.series.Knowledge;
import io.parktwin.internal.core.series.Revision;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;

/** Takes a park through its period, step by step. */
public final class ClosedLoop {
    private final Study study;
    private final Controller controller;
    private final Ledger ledger;
    private final Set<String> seenForecasts = new HashSet<>();
    private final Revisions revisions = new Revisions();
    private List<State> states;
    private int next;

    public ClosedLoop(Study study, List<State> initial, Controller controller) {
        this.study = study;
        this.controller = controller;
        this.ledger = new Ledger(study.park().plant());
        this.states = initial;
    }

    /**
     * Takes a step that an earlier process committed, in order to go on at a later one. The controller decides the steps
     * since its last fresh start once more, which leaves it just as it was then.
     */
    public void recall(SettledStep step, int goingOnAt) {
        Knowledge known = learn(step.published());
        if (goingOnAt < study.park().timeline().steps() && next >= study.park().lastFreshStart(goingOnAt)) {
            controller.decide(known, ledger.offers(known.now(), states));
        }
        states = step.states();
        next++;
    }

    /** Runs the rest of the period with no actors and no transport. */
    public void runDirectly(StepListener listener) {
        runDirectly(next, study.park().timeline().steps(), listener);
    }

    /** The same for some steps, the first of which begins in the states that this loop is in. */
    public void runDirectly(int from, int to, StepListener listener) {
        for (next = from; next < to; next++) {
            Knowledge known = learn(List.of());
            List<Offer> offers = ledger.offers(known.now(), states);
            SettledStep settled = ledger.play(next, known.now(), offers, controller.decide(known, offers));
            listener.settled(settled);
            states = settled.states();
        }
    }

    /** Takes the devices through a step that has been decided. */
    public interface Player {
        SettledStep play(Knowledge known, List<State> states, Decision decision);
    }

    /** Runs the rest of the period with no actors, and leaves each step to a player. */
    public void run(Player player, StepListener listener) {
        for (; next < study.park().timeline().steps(); next++) {
            Knowledge known = learn(List.of());
            SettledStep settled =
                    player.play(known, states, controller.decide(known, ledger.offers(known.now(), states)));
            listener.settled(settled);
            states = settled.states();
        }
    }

    /**
     * Runs the rest of the period.
     *
     * @param inbox hands over the forecasts that have been published by a step, each at least once
     */
    public void run(Exchange exchange, IntFunction<List<Revision>> inbox, StepListener listener) {
        for (; next < study.park().timeline().steps(); next++) {
            Knowledge known = learn(inbox.apply(next));
            SettledStep settled =
                    new Step(next, states).run(exchange, ledger, known, offers -> controller.decide(known, offers));
            listener.settled(settled);
            states = settled.states();
        }
    }

    private Knowledge learn(List<Revision> published) {
        List<Revision> fresh = published.isEmpty()
                ? published
                : published.stream()
                        .filter(revision -> seenForecasts.add(revision.identity()))
                        .toList();
        return study.series().knownAt(next, revisions.at(next, fresh));
    }
}
