package io.parktwin.internal.live.cycle;

import static java.util.Objects.requireNonNull;

import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.park.Wiring;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Estimates what a bus with a metered grid draws, apart from the devices that the cycle drives. That net load is the grid's
 * power plus theirs, so it needs no other meter.
 *
 * <p>While a device is moving, its meter and the grid's disagree for a moment, and a controller that believed the sum would chase
 * its own set-points. So each grid reading only gives a span of possible loads, and the estimate moves just far enough to be in it.
 */
final class BusObserver {
    /** A load that has fallen is allowed for this much longer, in wall time, so that one which cycles is not chased. */
    private static final long HOLD_SECONDS = 5;

    private static final int NOISE_SAMPLES = 15;
    private static final double SMOOTHING = 0.25;

    /**
     * The net load.
     *
     * @param kw without the meter's noise
     * @param aboveKw how much higher it may be
     * @param belowKw how much lower
     * @param noiseKw how far one reading may be off
     */
    record NetLoad(double kw, double aboveKw, double belowKw, double noiseKw) {}

    private record Sample(long millis, double kw) {}

    private record Feed(double kw, Span fallbackKw) {}

    private record Fallback(long untilMillis, Span kw) {}

    final int bus;
    private final Park park;
    private final CycleSettings settings;
    private final List<Wiring.Terminal> grids;
    private final List<Wiring.Terminal> others;
    private final Deque<Sample> unsettled = new ArrayDeque<>();
    private final Deque<Sample> recent = new ArrayDeque<>();

    private final Deque<Double> changesKw = new ArrayDeque<>();

    /** What the other metered devices gave when the grid was last read. */
    private final Map<Wiring.Terminal, Double> othersKw = new HashMap<>();

    /** By driven device, what it gave the bus in the last cycle and how far it might go. */
    private final Map<Integer, Feed> fed = new HashMap<>();

    /** The changes of the net load from devices that were lost and go to their safe values. */
    private final List<Fallback> fallbacks = new ArrayList<>();

    private Set<Integer> driven = Set.of();
    private long lastReading = Long.MIN_VALUE;
    private double settledKw = Double.NaN;
    private double latestKw = Double.NaN;
    private double smoothKw = Double.NaN;
    private boolean blind;

    /** The plain sum of the meters at the last reading of the grid. */
    private double sumKw = Double.NaN;

    BusObserver(Park park, Wiring wiring, int bus, CycleSettings settings) {
        this.park = park;
        this.bus = bus;
        this.settings = settings;
        this.grids = wiring.on(bus).stream()
                .filter(terminal ->
                        park.devices().get(terminal.device()).asTrader().isPresent())
                .toList();
        this.others = wiring.on(bus).stream()
                .filter(terminal -> !grids.contains(terminal))
                .toList();
    }

    /** Whether every grid on the bus has a meter. */
    boolean isMetered() {
        return !grids.isEmpty()
                && grids.stream().allMatch(grid -> settings.meteredGrids().contains(grid.device()));
    }

    /** Whether a grid's meter is lost. */
    boolean isBlind() {
        return blind;
    }

    NetLoad observe(CycleInput input, Map<Integer, DrivenDevice> devices, Span limits) {
        Set<Integer> now = others.stream()
                .map(Wiring.Terminal::device)
                .filter(devices::containsKey)
                .collect(Collectors.toSet());
        follow(now, devices, input.millis());
        blind = !grids.stream().allMatch(grid -> input.readings().containsKey(grid.device()));
        if (blind) {
            return new NetLoad(blindKw(input), 0, 0, 0);
        }

        long millis = grids.stream()
                .mapToLong(grid -> reading(input, grid).millis())
                .max()
                .orElseThrow();
        boolean isNew = millis > lastReading;
        if (isNew) {
            lastReading = millis;
            unsettled.add(new Sample(
                    millis,
                    grids.stream()
                            .mapToDouble(grid -> reading(input, grid).flow().kw()[0])
                            .sum()));
            believeSum(limits);
            othersKw.clear();
            undriven().forEach(other -> measuredKw(input, other).ifPresent(kw -> othersKw.put(other, kw)));
        }

        while (!unsettled.isEmpty()
                && driven.stream()
                        .allMatch(d -> requireNonNull(devices.get(d))
                                .history
                                .isSettledAt(unsettled.getFirst().millis()))) {
            settledKw = possible(unsettled.removeFirst(), devices).nearest(settledKw);
        }
        double kw = settledKw;
        for (Sample sample : unsettled) {
            kw = possible(sample, devices).nearest(kw);
        }
        return filtered(kw, isNew, input.millis());
    }

    /** A device that is no longer driven becomes part of the net load, and one that is back leaves it. */
    private void follow(Set<Integer> now, Map<Integer, DrivenDevice> devices, long millis) {
        double leftKw = 0;
        for (int lost : driven.stream().filter(d -> !now.contains(d)).toList()) {
            Feed last = requireNonNull(fed.remove(lost));
            fallbacks.add(new Fallback(millis + settings.responseMillis(), last.fallbackKw()));
            leftKw += last.kw();
        }
        fed.clear();
        others.stream().filter(other -> now.contains(other.device())).forEach(other -> {
            DrivenDevice device = requireNonNull(devices.get(other.device()));
            Feed feed = new Feed(device.lastFlow().kw()[other.port()], device.fallbackKw(millis, other.port()));
            fed.merge(
                    other.device(),
                    feed,
                    (one, more) ->
                            new Feed(one.kw() + more.kw(), one.fallbackKw().plus(more.fallbackKw())));
        });
        if (!now.equals(driven)) {
            latestKw += now.stream()
                            .filter(d -> !driven.contains(d))
                            .mapToDouble(d -> requireNonNull(fed.get(d)).kw())
                            .sum()
                    - leftKw;
            settledKw = latestKw;
            smoothKw = latestKw;
            sumKw = Double.NaN;
            driven = now;
            unsettled.clear();
            recent.clear();
            lastReading = Long.MIN_VALUE;
        }
    }

    /** While the grid is beyond a limit, what the plain sum of the meters has shown twice running is believed, however the devices move. */
    private void believeSum(Span limits) {
        double earlierKw = sumKw;
        sumKw = unsettled.getLast().kw()
                + fed.values().stream().mapToDouble(Feed::kw).sum();
        double overloadKw = limits.excess(unsettled.getLast().kw());
        double twiceKw = Span.of(sumKw).including(earlierKw).nearest(latestKw);
        if (overloadKw * (twiceKw - latestKw) > 0) {
            settledKw = twiceKw;
            while (unsettled.size() > 2) {
                unsettled.removeFirst();
            }
        } else if (Double.isNaN(settledKw)) {
            settledKw = sumKw;
        }
    }

    private Span possible(Sample grid, Map<Integer, DrivenDevice> devices) {
        Span span = Span.of(grid.kw());
        for (Wiring.Terminal terminal : others) {
            DrivenDevice device = devices.get(terminal.device());
            span = device == null ? span : span.plus(device.possibleAt(grid.millis(), terminal.port()));
        }
        return span;
    }

    /** A change within the noise is followed slowly, and a larger one at once. */
    private NetLoad filtered(double kw, boolean isNew, long millis) {
        if (isNew && !Double.isNaN(latestKw)) {
            changesKw.add(Math.abs(kw - latestKw));
            if (changesKw.size() > NOISE_SAMPLES) {
                changesKw.removeFirst();
            }
        }
        double noiseKw = changesKw.size() < 3
                ? 0
                : 3
                        * changesKw.stream()
                                .sorted()
                                .skip(changesKw.size() / 2)
                                .findFirst()
                                .orElseThrow();
        smoothKw =
                !(Math.abs(kw - smoothKw) <= noiseKw) ? kw : isNew ? smoothKw + SMOOTHING * (kw - smoothKw) : smoothKw;
        latestKw = kw;
        recent.add(new Sample(millis, kw));
        recent.removeIf(sample -> sample.millis() < millis - HOLD_SECONDS * settings.secondMillis());
        Span lately = Span.of(smoothKw);
        for (Sample sample : recent) {
            lately = lately.including(sample.kw());
        }
        fallbacks.removeIf(fallback -> fallback.untilMillis() < millis);
        Span coming = fallbacks.stream().map(Fallback::kw).reduce(Span.of(0), Span::plus);
        return new NetLoad(
                smoothKw,
                lately.high() - smoothKw + coming.high(),
                Math.min(noiseKw, smoothKw - lately.low()) - coming.low(),
                noiseKw);
    }

    /** The last estimate, changed by what the other meters have shown since. A source whose meter is lost too counts as gone. */
    private double blindKw(CycleInput input) {
        if (Double.isNaN(latestKw)) {
            return -undriven()
                    .mapToDouble(other -> measuredKw(input, other).orElse(0))
                    .sum();
        }
        double kw = latestKw;
        for (Wiring.Terminal other : others) {
            Double was = othersKw.get(other);
            kw += was == null ? 0 : was - measuredKw(input, other).orElse(Math.min(0, was));
        }
        return kw;
    }

    /** The lowest that the net load can be whatever the loads without a meter do. Plant without a reading may be at its rating. */
    double lowestKw(CycleInput input) {
        return -undriven()
                .mapToDouble(other -> measuredKw(input, other)
                        .orElse(
                                park.devices().get(other.device()).converts()
                                                && park.devices()
                                                                .get(other.device())
                                                                .inputPort(0)
                                                        == other.port()
                                        ? 0
                                        : park.devices().get(other.device()).ratedKw()))
                .sum();
    }

    private Stream<Wiring.Terminal> undriven() {
        return others.stream().filter(other -> !driven.contains(other.device()));
    }

    private static OptionalDouble measuredKw(CycleInput input, Wiring.Terminal terminal) {
        CycleInput.DeviceReading reading = input.readings().get(terminal.device());
        return reading == null
                ? OptionalDouble.empty()
                : OptionalDouble.of(reading.flow().kw()[terminal.port()]);
    }

    private static CycleInput.DeviceReading reading(CycleInput input, Wiring.Terminal grid) {
        return requireNonNull(input.readings().get(grid.device()));
    }
}
