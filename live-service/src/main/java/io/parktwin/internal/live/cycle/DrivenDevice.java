package io.parktwin.internal.live.cycle;

import io.parktwin.internal.core.park.Demand;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.physics.Band;
import io.parktwin.internal.core.physics.Control;
import io.parktwin.internal.core.physics.Flow;
import io.parktwin.internal.core.physics.Limit;
import io.parktwin.internal.core.physics.Offer;
import io.parktwin.internal.core.physics.Physics;
import io.parktwin.internal.core.physics.SetPoint;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.core.series.Moment;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A device that takes the cycle's set-points: what it can do now, and how well it follows. */
final class DrivenDevice {
    /** A miss within this share of the set-point is a matter of calibration, and is corrected. */
    private static final double CALIBRATION = 0.15;

    /** A device is stuck if it misses by this share of its rating besides. */
    private static final double STUCK = 0.05;

    /** A reading is steady if it is within this share of the rating of the one before. */
    private static final double STEADY = 0.02;

    private static final double BIAS_SMOOTHING = 0.4;

    /** A curtailed source may have this share of its rating more to give than it does. */
    private static final double PROBE = 0.1;

    /** A source that is not curtailed is capped at least this share of its rating above its output. */
    private static final double HEADROOM = 0.03;

    /** A unit that was started or stopped against the plan stays so for this long, in wall time, besides its minimum times. */
    private static final long HOLD_SECONDS = 120;

    /** A store is asked only for a power that it can keep up for this long, in wall time. */
    private static final long REACH_SECONDS = 5;

    final int index;
    final Device device;
    final FlowHistory history;
    private final Physics physics;
    private final CycleSettings settings;
    private final int stepSeconds;

    /** By port, how much more it gives its bus than it is asked for. */
    private final double[] biasKw;

    private State state;
    private long stateMillis;
    private int tickSeconds;
    private long heldUntil = Long.MIN_VALUE;

    /** Whether sun or wind may be held by a recent cap, and so have more to give. */
    private boolean capped;

    private long readMillis = Long.MIN_VALUE;

    private @Nullable Flow measured;
    private CycleResult.@Nullable Command command;

    DrivenDevice(int index, Park park, Physics physics, CycleSettings settings, State start, long millis) {
        this.index = index;
        this.device = park.devices().get(index);
        this.physics = physics;
        this.settings = settings;
        this.stepSeconds = park.timeline().stepSeconds();
        this.history = new FlowHistory(settings);
        this.biasKw = new double[device.ports().length];
        this.state = start;
        this.stateMillis = millis;
        this.tickSeconds = (int) Math.max(1, Math.min(stepSeconds, settings.cycleMillis() / 1000));
    }

    boolean sheds() {
        return device.asDemand().isPresent();
    }

    boolean followsWeather() {
        return !settings.isIdeal()
                && device.asGenerator()
                        .filter(source -> source.availability().varies())
                        .isPresent();
    }

    /** Moves its state on to the present, and takes in its reading. */
    void update(CycleInput input, Moment now) {
        CycleInput.DeviceReading reading = sheds() ? null : input.readings().get(index);
        Flow before = measured;
        measured = reading == null ? null : reading.flow();
        int seconds = (int) Math.min(stepSeconds, (input.millis() - stateMillis) / 1000);
        if (seconds > 0) {
            if (command != null && !sheds()) {
                state = physics.apply(
                                now.lasting(seconds), state, command.expected().reached())
                        .state();
            }
            stateMillis = input.millis() - (input.millis() - stateMillis) % 1000;
            tickSeconds = (int) Math.max(1, Math.min(seconds, settings.cycleMillis() / 1000));
        }
        Double level = input.levelsKwh().get(index);
        state = level == null ? state : physics.gauged(level);
        if (reading != null && reading.millis() > readMillis) {
            readMillis = reading.millis();
            history.measured(reading.millis(), reading.flow().kw());
            updateBias(input.millis(), reading.flow(), before == null ? reading.flow() : before);
        }
        capped = followsWeather()
                && measured != null
                && measured.kw()[0] >= history.leastAsked(input.millis(), 0) - HEADROOM / 2 * device.ratedKw();
    }

    /** The bias moves only as far as a steady reading forces it to, so a device that is merely on its way does not change it. */
    private void updateBias(long millis, Flow flow, Flow before) {
        for (int port = 0; port < biasKw.length && !followsWeather(); port++) {
            double kw = flow.kw()[port];
            double mostKw = CALIBRATION * Math.abs(askedKw(port));
            Span asked = history.askedSince(millis, port, kw, 1.5 * mostKw);
            if (asked.isEmpty() || Math.abs(asked.excess(kw)) > 1.5 * mostKw) {
                biasKw[port] = 0;
            } else if (Math.abs(kw - before.kw()[port]) <= STEADY * device.ratedKw()) {
                biasKw[port] += BIAS_SMOOTHING
                        * (new Span(kw - asked.high(), kw - asked.low()).nearest(biasKw[port]) - biasKw[port]);
            }
            biasKw[port] = new Span(-mostKw, mostKw).nearest(biasKw[port]);
        }
    }

    /** What its flow on a port can have been when a grid's meter was read. Sun or wind that runs freely counts at its latest reading. */
    Span possibleAt(long millis, int port) {
        return followsWeather() && measured != null && !capped
                ? Span.of(measured.kw()[port])
                : history.possibleAt(millis, port);
    }

    /** Where its flow on a port is, or may still go under the set-points that it has had. */
    Span reach(long millis, int port, double noiseKw) {
        double kw = measured == null ? Double.NaN : measured.kw()[port] - biasKw[port];
        double toleranceKw = noiseKw + 1e-3 * device.ratedKw();
        Span ahead = followsWeather() && !capped ? Span.of(kw) : history.askedSince(millis, port, kw, toleranceKw);
        if (Double.isNaN(kw)) {
            return ahead.isEmpty() ? Span.of(0) : ahead;
        }
        return ahead.isEmpty() || Math.abs(ahead.excess(kw)) > toleranceKw ? ahead.including(kw) : ahead;
    }

    /** By how much the flow on a port may fall, or as a negative number rise, if it is sent its safe value. */
    Span fallbackKw(long millis, int port) {
        double safeKw = device.converts()
                ? 0
                : followsWeather() ? Math.min(settings.safeKw(index), lastFlow().kw()[0]) : settings.safeKw(index);
        return (followsWeather() ? Span.of(lastFlow().kw()[port]) : reach(millis, port, 0))
                .plus(Span.of(-safeKw))
                .including(0);
    }

    /** The flow on a port that its last set-points stand for. For sun or wind, that is its cap. */
    double askedKw(int port) {
        return command == null
                ? lastFlow().kw()[port]
                : followsWeather()
                        ? SetPoint.totalKw(command.setPoints())
                        : command.expected().kw()[port];
    }

    /** What its meter shows; without one, what it was last asked for. */
    Flow lastFlow() {
        return measured != null
                ? measured
                : command != null ? command.expected() : new Flow(new double[biasKw.length], List.of(), state);
    }

    /** How much more than it gives now its offer has, on the chance that its cap is all that holds it. */
    double hopedKw() {
        return capped
                ? Math.max(
                        0,
                        Math.min(
                                PROBE * device.ratedKw(),
                                device.ratedKw() - lastFlow().kw()[0]))
                : 0;
    }

    /** The cap for sun or wind that is to give {@code wanted}, on a bus that could take {@code roomKw} more. */
    double capKw(Offer offer, Flow wanted, double roomKw) {
        boolean curtailed =
                wanted.kw()[0] < offer.controls().get(0).bands().get(0).toKw() - 1e-3;
        return Math.min(
                device.ratedKw(),
                wanted.kw()[0] + (curtailed ? 0 : Math.max(roomKw, capped ? 0 : HEADROOM * device.ratedKw())));
    }

    double biasKw(int port) {
        return biasKw[port];
    }

    /** A store takes its level from the step again, so that its own count cannot drift. So do a flexible demand and every simulated device. */
    void beginStep(State settled, long millis) {
        state = device.asStore().isPresent() || device.asFlexible().isPresent() || settings.isIdeal() ? settled : state;
        stateMillis = settings.isIdeal() ? millis : stateMillis;
    }

    Offer offer(Moment now) {
        if (sheds()) {
            Demand load = device.asDemand().orElseThrow();
            Band interruptible =
                    physics.offer(now, state).controls().get(0).bands().get(1);
            return offerOf(Band.feeding(
                    Band.Role.INTERRUPTIBLE_LOAD,
                    0,
                    load.demandKw().at(now) - load.firmKw(now),
                    -interruptible.costPerKwh()));
        } else if (followsWeather() && measured != null) {
            // What it gives above its last cap is about to go.
            double kw = Math.max(0, Math.min(device.ratedKw(), Math.min(measured.kw()[0], askedKw(0)) + hopedKw()));
            Band band = physics.offer(now, state).controls().get(0).bands().get(0);
            return offerOf(band.between(device.asGenerator().orElseThrow().curtailable() ? 0 : kw, kw));
        }
        long reachSeconds =
                Math.min(stepSeconds, Math.max(settings.cycleMillis(), REACH_SECONDS * settings.secondMillis()) / 1000);
        return physics.offer(
                now.lasting(device.asStore().isPresent() ? (int) Math.max(1, reachSeconds) : tickSeconds), state);
    }

    private Offer offerOf(Band band) {
        return new Offer(state, List.of(new Control(List.of(band), false, 0, Limit.NONE, Limit.NONE)));
    }

    /** Where it should be if nothing speaks against it. {@code planned} is what the schedule says. */
    List<SetPoint> target(List<SetPoint> planned, long millis) {
        return command != null && millis < heldUntil ? command.expected().reached() : planned;
    }

    Optional<List<SetPoint>> current() {
        return Optional.ofNullable(command).map(given -> given.expected().reached());
    }

    /** Its flow, if it has not followed for longer than its response time and {@code wanted} asks for more of the same. */
    Optional<Flow> stuckShortOf(Flow wanted, long millis) {
        int port = device.ratedPort();
        Span asked = history.askedLately(millis, port);
        if (measured == null || asked.isEmpty()) {
            return Optional.empty();
        }
        double missKw = asked.excess(measured.kw()[port] - biasKw[port]);
        boolean stuck = Math.abs(missKw) > STUCK * device.ratedKw()
                && missKw * (measured.kw()[port] - wanted.kw()[port]) > 0
                && !(followsWeather() && missKw < 0);
        Flow at = measured;
        return stuck
                ? Optional.of(new Flow(
                        IntStream.range(0, biasKw.length)
                                .mapToDouble(one -> at.kw()[one] - biasKw[one])
                                .toArray(),
                        at.reached(),
                        state))
                : Optional.empty();
    }

    Flow flow(Offer offer, List<SetPoint> setPoints) {
        double[] kw = new double[biasKw.length];
        List<SetPoint> reached = new ArrayList<>();
        for (int c = 0; c < setPoints.size(); c++) {
            reached.add(offer.controls().get(c).nearest(setPoints.get(c)));
            for (int port = 0; port < kw.length; port++) {
                kw[port] += offer.controls().get(c).flowKw(port, reached.get(c));
            }
        }
        return new Flow(kw, reached, state);
    }

    /** Notes what it is asked for. Sun or wind is sent {@code capKw}. */
    CycleResult.Command ask(Offer offer, Flow wanted, List<SetPoint> target, double capKw, long millis) {
        List<SetPoint> setPoints = followsWeather() ? List.of(SetPoint.of(capKw)) : wanted.reached();
        boolean curtailed = followsWeather()
                ? capKw < device.ratedKw() && lastFlow().kw()[0] >= capKw - HEADROOM / 2 * device.ratedKw()
                : device.asGenerator().isPresent()
                        && wanted.kw()[0]
                                < offer.controls().get(0).bands().get(0).toKw() - 1e-3;
        for (int c = 0; c < target.size(); c++) {
            int mode = wanted.reached().get(c).mode();
            if (mode != offer.controls().get(c).nearest(target.get(c)).mode()) {
                heldUntil = millis + HOLD_SECONDS * settings.secondMillis();
            }
        }
        history.asked(millis, followsWeather() ? new double[] {capKw} : wanted.kw());
        CycleResult.Command given = new CycleResult.Command(setPoints, wanted, curtailed);
        command = given;
        return given;
    }
}
