package io.parktwin.internal.live;

import io.parktwin.internal.core.ledger.Ledger;
import io.parktwin.internal.core.ledger.SettledStep;
import io.parktwin.internal.core.live.Journal;
import io.parktwin.internal.core.live.JournalEntry;
import io.parktwin.internal.core.live.JournalReader;
import io.parktwin.internal.core.live.Point;
import io.parktwin.internal.core.live.Reading;
import io.parktwin.internal.core.live.StoredSteps;
import io.parktwin.internal.core.live.Strike;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.physics.Control;
import io.parktwin.internal.core.physics.Flow;
import io.parktwin.internal.core.physics.Measurement;
import io.parktwin.internal.core.physics.Offer;
import io.parktwin.internal.core.physics.Physics;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.core.series.Moment;
import io.parktwin.internal.core.series.Revision;
import io.parktwin.internal.core.time.Timeline;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Settles stored steps again, without the readings that have been struck. The steps in which a struck reading held are estimated as they would
 * have been without it. Those after them keep their flows, and are billed again for as long as a peak or a quota differs.
 */
final class Restatement {
    private final LivePark live;
    private final Park park;
    private final Timeline timeline;
    private final Ledger ledger;
    private final StoredSteps stored;
    private final JournalReader journal;
    private final List<Strike> strikes;

    /** Takes every strike that the run has had. */
    Restatement(LivePark live, StoredSteps stored, JournalReader journal, List<Strike> strikes) {
        this.live = live;
        this.park = live.park();
        this.timeline = park.timeline();
        this.ledger = new Ledger(park.plant());
        this.stored = stored;
        this.journal = journal;
        this.strikes = strikes;
    }

    /** Whether a device's bill rests on its earlier steps. */
    static boolean carriesBill(Device device) {
        return device.asTrader().isPresent() || device.asAllowance().isPresent();
    }

    /** Hands over each step that a strike changes, from {@code first} on. */
    Strikes.Outcome run(Strike strike, int first, Consumer<SettledStep> replace) {
        int step = stored.stepFrom(Math.max(first, stored.presentDevicesSince()));
        if (step < 0) {
            return new Strikes.Outcome(0, 0);
        }
        int steps = 0;
        double costChange = 0;
        int earlier = stored.stepBefore(step);
        List<State> states = earlier < 0
                ? Physics.initialStates(park)
                : stored.bareStep(earlier).states();
        List<State> storedStates = states;
        LiveSeries series = new LiveSeries(live, new StateEstimator(live), step, Optional.of(stored));
        Means means = new Means(step);
        for (long end = end(strike); step >= 0; earlier = step, step = stored.stepFrom(step + 1)) {
            boolean struck = 1000 * timeline.epochSecond(step) < end;
            if (!struck && states.equals(storedStates)) {
                break;
            }
            SettledStep was = stored.bareStep(step);
            List<State> before = startOf(was, earlier, states);
            SettledStep is = struck ? estimated(was, before, series, means.of(step)) : billedAgain(was, before);
            if (struck) {
                series.moveOn(Math.max(step + 1, stored.stepFrom(step + 1)));
            }
            replace.accept(is);
            steps++;
            costChange += is.costs(park).total() - was.costs(park).total();
            storedStates = was.states();
            states = carried(is.states(), storedStates);
        }
        return new Strikes.Outcome(steps, costChange);
    }

    /** A struck reading held until the next good one, or until it was too old. */
    long end(Strike strike) {
        double maxAgeSeconds = live.points().stream()
                .filter(point -> point.name().equals(strike.point()))
                .mapToDouble(Point::maxAgeSeconds)
                .findFirst()
                .orElse(0);
        return strike.toMillis()
                + (long) Math.min(1e15, 1000 * maxAgeSeconds * live.options().speed());
    }

    /** Peaks and quotas go on as restated, and all else as it was stored. */
    private List<State> carried(List<State> restated, List<State> storedStates) {
        return IntStream.range(0, restated.size())
                .mapToObj(d -> carriesBill(park.devices().get(d)) ? restated.get(d) : storedStates.get(d))
                .toList();
    }

    /** The states in which a step began. What the twin did not see of a billing interval before it counts at the step's import. */
    private List<State> startOf(SettledStep step, int earlier, List<State> states) {
        long skipped = (long) (step.step() - earlier - 1) * timeline.stepSeconds();
        return skipped == 0
                ? states
                : IntStream.range(0, states.size())
                        .mapToObj(d -> park.devices().get(d).asTrader().isEmpty()
                                ? states.get(d).afterGap(skipped)
                                : ledger.physics(d)
                                        .afterUnseen(
                                                step.moment(),
                                                states.get(d).afterGap(skipped),
                                                skipped,
                                                step.entries().get(d).flow().kw()[0]))
                        .toList();
    }

    private SettledStep estimated(SettledStep was, List<State> before, LiveSeries series, ProcessImage means) {
        Set<Integer> metered = live.field().meteredSeries(park);
        series.know(
                means,
                (d, now) -> modelled(d, was, now, before.get(d)).kw(),
                standIns -> standIns.with(IntStream.range(0, standIns.values().length)
                        .mapToDouble(s -> (metered.contains(s) ? standIns : was.moment()).values()[s])
                        .toArray()));
        Moment now = series.moment();
        List<Measurement> measurements = series.estimate().measurements();
        List<Flow> flows = IntStream.range(0, before.size())
                .mapToObj(d -> ledger.physics(d)
                        .observed(
                                now,
                                before.get(d),
                                was.decision().setPoints().get(d),
                                modelled(d, was, now, before.get(d)),
                                measurements.get(d)))
                .toList();
        Set<Integer> measured = IntStream.range(0, before.size())
                .filter(d -> measurements.get(d).hasPower())
                .boxed()
                .collect(Collectors.toSet());
        return ledger.settle(was.step(), now, ledger.offers(now, before), was.decision(), flows, measured)
                .with(series.estimate()
                        .estimated()
                        .withSeries(was.estimated().series().stream()
                                .filter(s -> !metered.contains(s))
                                .collect(Collectors.toSet())));
    }

    /** Loads and sources follow their series if those have changed. A device without a meter otherwise did what it did. */
    private Flow modelled(int d, SettledStep was, Moment now, State before) {
        Device device = park.devices().get(d);
        Offer offer = ledger.physics(d).offer(now, before);
        boolean changed = device.asDemand()
                .map(load -> load.demandKw().at(now) != load.demandKw().at(was.moment()))
                .or(() ->
                        device.asGenerator().map(source -> source.availableKw(now) != source.availableKw(was.moment())))
                .orElse(false);
        if (changed) {
            return ledger.physics(d)
                    .apply(
                            now,
                            offer,
                            offer.controls().stream().map(Control::rest).toList());
        }
        return carriesBill(device) || live.pointsOf(Point.Kind.FLOW, d).length > 0
                ? ledger.physics(d).apply(now, offer, was.decision().setPoints().get(d))
                : was.entries().get(d).flow();
    }

    private SettledStep billedAgain(SettledStep was, List<State> before) {
        Moment now = was.moment();
        List<Flow> flows = IntStream.range(0, before.size())
                .mapToObj(d -> park.devices().get(d).asTrader().isEmpty()
                        ? was.entries().get(d).flow()
                        : ledger.physics(d)
                                .measured(
                                        now,
                                        before.get(d),
                                        List.of(),
                                        was.entries().get(d).flow().kw(),
                                        Double.NaN))
                .toList();
        SettledStep again = ledger.settle(
                was.step(),
                now,
                ledger.offers(now, before),
                was.decision(),
                flows,
                IntStream.range(0, before.size()).boxed().collect(Collectors.toSet()));
        return new SettledStep(
                was.step(),
                now,
                was.decision(),
                IntStream.range(0, before.size())
                        .mapToObj(d -> (carriesBill(park.devices().get(d)) ? again : was)
                                .entries()
                                .get(d))
                        .toList(),
                was.balances(),
                was.published(),
                was.estimated());
    }

    /** The means of the points over one step after another, from the journal's readings less the struck ones. */
    private final class Means implements Journal.Inputs {
        private final Meters meters =
                new Meters(live.points(), timeline, live.options().speed());
        private final Collection<JournalEntry.Start> starts = journal.starts().values();
        private long seen;

        Means(int first) {
            meters.begin(first);
            seen = journal.seenBefore(first);
        }

        ProcessImage of(int step) {
            long settled = Math.max(seen, journal.seenBefore(step + 2));
            journal.feed(this, live.points(), settled, seen, settled, step);
            seen = settled;
            starts.stream().filter(start -> start.step() == step).forEach(start -> meters.startedAt(start.millis()));
            return meters.end(step, Math.max(step + 1, stored.stepFrom(step + 1)));
        }

        @Override
        public void add(List<Reading> readings, long last) {
            meters.add(
                    readings.stream()
                            .filter(reading -> strikes.stream()
                                    .noneMatch(one -> one.covers(
                                            live.points().get(reading.point()).name(), reading.millis())))
                            .toList(),
                    last);
        }

        @Override
        public void add(Revision forecast, long number) {}
    }
}
