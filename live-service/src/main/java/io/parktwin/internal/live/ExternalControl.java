package io.parktwin.internal.live;

import io.parktwin.internal.core.control.Controller;
import io.parktwin.internal.core.control.Decision;
import io.parktwin.internal.core.ledger.Ledger;
import io.parktwin.internal.core.ledger.SettledStep;
import io.parktwin.internal.core.live.Status;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.physics.Control;
import io.parktwin.internal.core.physics.Offer;
import io.parktwin.internal.core.physics.SetPoint;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.core.series.Knowledge;
import io.parktwin.internal.dispatch.rules.RuleBasedController;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Follows another controller's set-points, and runs Parktwin's own dispatcher on a copy of the plant to score them against. */
final class ExternalControl {
    private final Park park;
    private final Ledger ledger;
    private final RuleBasedController rules;
    private final Controller ours;

    /** The decisions of this step, by the time from which each held. */
    private final NavigableMap<Long, Decision> held = new TreeMap<>();

    private final BitSet asked = new BitSet();
    private long stepMillis;
    private List<State> states;
    private Status.Comparison comparison = new Status.Comparison(0, 0, 0);

    ExternalControl(Park park, Controller ours, int step, List<State> states) {
        this.park = park;
        this.ledger = new Ledger(park.plant());
        this.rules = new RuleBasedController(park);
        this.ours = ours;
        this.states = states;
        begin(step);
    }

    /** Takes each device's set-point over all its units from some time on, or NaN. The rules place those that have none. */
    Decision decide(List<Offer> offers, IntToDoubleFunction commands, long millis) {
        Decision decision = around(offers, commands);
        IntStream.range(0, offers.size())
                .filter(d -> !Double.isNaN(commands.applyAsDouble(d)))
                .forEach(asked::set);
        held.put(held.isEmpty() ? Math.min(millis, stepMillis) : millis, decision);
        return decision;
    }

    void begin(int step) {
        stepMillis = 1000 * park.timeline().epochSecond(step);
        held.clear();
        asked.clear();
    }

    /** The step up to some time as one decision: each device that was commanded in it is at the mean of where it stood. */
    Decision soFar(List<Offer> offers, long millis) {
        return around(offers, d -> {
            double kw = 0;
            long until = Math.max(millis, Math.max(held.lastKey(), held.firstKey() + 1));
            long span = until - held.firstKey();
            for (Map.Entry<Long, Decision> one : held.descendingMap().entrySet()) {
                kw += SetPoint.totalKw(one.getValue().setPoints().get(d))
                        * ((double) (until - one.getKey()) / (double) span);
                until = one.getKey();
            }
            return asked.get(d) ? kw : Double.NaN;
        });
    }

    private Decision around(List<Offer> offers, IntToDoubleFunction commands) {
        return rules.balanceAround(
                offers,
                IntStream.range(0, offers.size())
                        .mapToObj(d -> shared(offers.get(d).controls(), commands.applyAsDouble(d)))
                        .toList());
    }

    /** Units are loaded one after another. */
    static List<SetPoint> shared(List<Control> controls, double kw) {
        List<SetPoint> points = new ArrayList<>();
        for (int c = 0; c < controls.size() && !Double.isNaN(kw); c++) {
            double left = kw - SetPoint.totalKw(points);
            points.add(controls.get(c)
                    .nearest(controls.get(c).mayStop() && left <= 0 ? SetPoint.STOPPED : SetPoint.of(left)));
        }
        return points;
    }

    /** Takes the copy through a step that the plant has been through, and returns that. */
    SettledStep shadow(Knowledge known, SettledStep theirs) {
        List<Offer> offers = ledger.offers(known.now(), states);
        SettledStep step = ledger.play(known.step(), known.now(), offers, ours.decide(known, offers));
        states = step.states();
        double stored = 0;
        for (int d = 0; d < states.size() && step.decision().prices().length > 0; d++) {
            if (park.devices().get(d).asStore().isPresent()) {
                double price = step.decision().prices()[park.devices().get(d).mainBus()];
                stored += (((State.Level) states.get(d)).kwh()
                                - ((State.Level) theirs.states().get(d)).kwh())
                        * (price < park.unservedPrice() / 25 ? price : 0);
            }
        }
        comparison = new Status.Comparison(
                comparison.theirs() + theirs.costs(park).total(),
                comparison.ours() + step.costs(park).total(),
                stored);
        return step;
    }

    Status.Comparison comparison() {
        return comparison;
    }
}
