package io.parktwin.internal.live;

import io.parktwin.internal.core.control.Decision;
import io.parktwin.internal.core.control.Hold;
import io.parktwin.internal.core.control.Schedule;
import io.parktwin.internal.core.ledger.Ledger;
import io.parktwin.internal.core.live.ManualOverride;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.physics.Offer;
import io.parktwin.internal.core.physics.SetPoint;
import io.parktwin.internal.core.series.Moment;
import io.parktwin.internal.dispatch.optimal.Balancer;
import io.parktwin.internal.dispatch.rules.RuleBasedController;
import io.parktwin.internal.dispatch.solver.SolverFault;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Makes a twin's decisions keep to the overrides. The other devices make up for them. */
final class ManualControl implements AutoCloseable {
    /** A decision, and the overrides that it kept to. */
    private record Span(Decision decision, Map<Integer, ManualOverride> active) {}

    private final Park park;
    private final Ledger ledger;
    private final Balancer balancer;
    private final RuleBasedController rules;
    private List<ManualOverride> overrides = List.of();
    private Map<Integer, ManualOverride> active = Map.of();

    /** What was decided in this step, by the time from which each decision held. */
    private final NavigableMap<Long, Span> spans = new TreeMap<>();

    ManualControl(Park park) {
        this.park = park;
        this.ledger = new Ledger(park.plant());
        this.balancer = new Balancer(park);
        this.rules = new RuleBasedController(park);
    }

    void follow(List<ManualOverride> latest) {
        overrides = latest;
    }

    /** By device, those that the last decision kept to. */
    Map<Integer, ManualOverride> active() {
        return active;
    }

    /** Whether one has begun or ended since the last decision. */
    boolean isOutdated(long millis) {
        return !activeAt(millis).equals(active);
    }

    private Map<Integer, ManualOverride> activeAt(long millis) {
        return overrides.stream()
                .filter(one -> one.isActive(millis))
                .collect(Collectors.toMap(one -> one.asHold(park, 0, millis).device(), one -> one));
    }

    /** Begins a decision, and returns what a schedule has to plan around. */
    List<Hold> begin(int step, long millis) {
        active = activeAt(millis);
        return holds(park, overrides, step, millis);
    }

    static List<Hold> holds(Park park, List<ManualOverride> overrides, int step, long millis) {
        return overrides.stream()
                .filter(one -> one.toMillis() > millis)
                .map(one -> one.asHold(park, step, millis))
                .toList();
    }

    /** A set-point gives way where keeping it would leave load unserved or spill energy. Maintenance does not. */
    Decision apply(Decision made, @Nullable Schedule schedule, int step, Moment now, List<Offer> offers) {
        if (active.isEmpty()) {
            return made;
        }
        Decision kept = around(active, made, schedule, step, now, offers);
        Map<Integer, ManualOverride> out = new TreeMap<>(active);
        out.values().removeIf(one -> !one.isMaintenance());
        Decision free = out.size() == active.size()
                ? kept
                : out.isEmpty() ? made : around(out, made, schedule, step, now, offers);
        ToDoubleFunction<Decision> lostKwh =
                decision -> ledger.play(step, now, offers, decision).costs(0, 1).unserved();
        return lostKwh.applyAsDouble(kept) > lostKwh.applyAsDouble(free) + 1e-3 * now.hours() ? free : kept;
    }

    /** Notes a decision that holds from some time on. The step's first holds from its start. */
    void decided(Decision made, int step, long millis) {
        spans.put(spans.isEmpty() ? 1000 * park.timeline().epochSecond(step) : millis, new Span(made, active));
    }

    /** The decision that a step is booked by. A device whose override began or ended within it is at the mean of where it stood. */
    Decision endStep(Decision last, @Nullable Schedule schedule, int step, Moment now, List<Offer> offers) {
        Map<Integer, ManualOverride> means = new TreeMap<>();
        if (spans.values().stream().anyMatch(span -> !span.active().equals(active))) {
            spans.values().forEach(span -> span.active().forEach((d, one) -> means.put(d, atMean(d, one, step))));
        }
        spans.clear();
        return means.isEmpty() ? last : around(means, last, schedule, step, now, offers);
    }

    private ManualOverride atMean(int device, ManualOverride one, int step) {
        long until = 1000 * park.timeline().epochSecond(step + 1);
        double kw = 0;
        int mode = SetPoint.OFF;
        for (Map.Entry<Long, Span> span : spans.descendingMap().entrySet()) {
            List<SetPoint> points = span.getValue().decision().setPoints().get(device);
            kw += SetPoint.totalKw(points)
                    * (double) (until - span.getKey())
                    / 1000
                    / park.timeline().stepSeconds();
            mode = points.stream().mapToInt(SetPoint::mode).reduce(mode, Math::max);
            until = span.getKey();
        }
        return one.at(mode, kw);
    }

    private Decision around(
            Map<Integer, ManualOverride> held,
            Decision made,
            @Nullable Schedule schedule,
            int step,
            Moment now,
            List<Offer> offers) {
        List<Offer> narrowed = new ArrayList<>(offers);
        held.forEach((d, one) -> narrowed.set(d, one.narrowed(park.devices().get(d), offers.get(d))));
        if (schedule != null
                && made.prices().length > 0
                && step < schedule.outlook().endStep()) {
            try {
                return with(
                        made, balancer.setPoints(schedule, schedule.outlook().slotOf(step), now, narrowed));
            } catch (SolverFault noBalance) {
                return byRules(held, made, offers);
            }
        }
        return byRules(held, made, offers);
    }

    /** The other stores stay as they were decided. */
    private Decision byRules(Map<Integer, ManualOverride> held, Decision made, List<Offer> offers) {
        List<List<SetPoint>> fixed = new ArrayList<>(Collections.nCopies(offers.size(), List.of()));
        park.devicesWith(Device::asStore)
                .keySet()
                .forEach(d -> fixed.set(d, made.setPoints().get(d)));
        held.forEach((d, one) -> fixed.set(d, one.setPoints(park.devices().get(d), offers.get(d))));
        return with(made, rules.balanceAround(offers, fixed).setPoints());
    }

    private static Decision with(Decision made, List<List<SetPoint>> setPoints) {
        return new Decision(setPoints, made.basis(), made.prices(), made.issued());
    }

    @Override
    public void close() {
        balancer.close();
        rules.close();
    }
}
