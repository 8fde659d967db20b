package io.parktwin.internal.live.cycle;

import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.physics.Band;
import io.parktwin.internal.core.physics.Control;
import io.parktwin.internal.core.physics.Offer;
import io.parktwin.internal.core.physics.Physics;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.core.series.Moment;
import io.parktwin.internal.core.time.Timeline;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Follows a grid's import through the billing interval, and says what it may still import. */
final class GridGuard {
    /** What an interval has to spare, or has to make up, is spread over at least this many seconds of wall time. */
    private static final long CALM_SECONDS = 15;

    /** Dearer than any device's help, and cheaper than leaving load unserved. */
    private static final double MARGIN_PRICE = 0.95;

    /** If the step falls further behind than this, the cycle counts only the latest steps. */
    private static final int MOST_STEPS_BEHIND = 3600;

    private record Tally(double kwMillis, long millis) {}

    private final Park park;
    private final Timeline timeline;
    private final Physics physics;
    private final CycleSettings settings;

    /** The import in each step that has not been settled yet. */
    private final NavigableMap<Integer, Tally> steps = new TreeMap<>();

    private double kw = Double.NaN;
    private long sinceMillis;

    GridGuard(Park park, Physics physics, CycleSettings settings) {
        this.park = park;
        this.timeline = park.timeline();
        this.physics = physics;
        this.settings = settings;
    }

    /** Notes the import from some time on. */
    void imports(double latestKw, long millis) {
        countUpTo(millis);
        kw = latestKw;
    }

    private void countUpTo(long millis) {
        for (long from = sinceMillis; !Double.isNaN(kw) && from < millis; ) {
            int step = timeline.stepAt(Math.floorDiv(from, 1000));
            long to = Math.min(millis, 1000 * timeline.epochSecond(step + 1));
            steps.merge(
                    step,
                    new Tally(kw * (double) (to - from), to - from),
                    (one, other) -> new Tally(one.kwMillis() + other.kwMillis(), one.millis() + other.millis()));
            from = to;
        }
        sinceMillis = Math.max(sinceMillis, millis);
    }

    /** The grid's offer now, with import dearer above what the defended peak allows. */
    Offer offer(Moment now, long millis, int planStep, State planState, double peakKw) {
        countUpTo(millis);
        steps.headMap(planStep, false).clear();
        State state = planState;
        int last = timeline.stepAt(now.epochSecond());
        for (int step = Math.max(planStep, last - MOST_STEPS_BEHIND); step <= last; step++) {
            int seconds = (int) Math.min(timeline.stepSeconds(), now.epochSecond() - timeline.epochSecond(step));
            Tally tally = steps.get(step);
            // The part of a step that the cycle did not see counts at the mean of the rest.
            double meanKw = tally == null ? kw : tally.kwMillis() / (double) tally.millis();
            if (seconds > 0 && !Double.isNaN(meanKw)) {
                state = physics.measured(
                                Moment.of(timeline, step, 1, now.values()).lasting(seconds),
                                state,
                                List.of(),
                                new double[] {meanKw},
                                Double.NaN)
                        .state();
            }
        }
        return physics.defending(
                now,
                state,
                peakKw,
                (double) Math.max(settings.cycleMillis(), CALM_SECONDS * settings.secondMillis()) / 1000);
    }

    static Span limits(Offer offer) {
        List<Band> bands = offer.controls().get(0).bands();
        return new Span(bands.get(0).fromKw(), bands.get(bands.size() - 1).toKw());
    }

    /** The import up to which the peak holds. */
    static double peakKw(Offer offer) {
        return offer.controls().get(0).bands().stream()
                .filter(band -> band.role() == Band.Role.PEAK_IMPORT)
                .mapToDouble(Band::fromKw)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** The offer as the balancer is to see it: beyond {@code safe}, trade is dearer than any device's help. */
    Offer priced(Offer offer, Span safe, boolean defendsPeak) {
        Control control = offer.controls().get(0);
        double penalty = MARGIN_PRICE * park.unservedPrice();
        Span limits = limits(offer);
        List<Band> bands = new ArrayList<>();
        if (Double.isFinite(safe.low())) {
            bands.add(Band.feeding(Band.Role.EXPORT, limits.low(), safe.low(), -penalty));
        }
        for (Band band : control.bands()) {
            boolean peak = band.role() == Band.Role.PEAK_IMPORT;
            bands.add(Band.feeding(
                    peak ? Band.Role.IMPORT : band.role(),
                    safe.nearest(band.fromKw()),
                    safe.nearest(band.toKw()),
                    peak && !defendsPeak ? control.bands().get(1).costPerKwh() : band.costPerKwh()));
        }
        if (Double.isFinite(safe.high())) {
            bands.add(Band.feeding(Band.Role.IMPORT, safe.high(), limits.high(), penalty));
        }
        return new Offer(offer.state(), List.of(new Control(bands, false, 0, control.lower(), control.upper())));
    }
}
