package io.parktwin.internal.live;

import static java.util.Objects.requireNonNull;

import io.parktwin.internal.core.control.Controller;
import io.parktwin.internal.core.control.Decision;
import io.parktwin.internal.core.control.Schedule;
import io.parktwin.internal.core.control.WindowAnswer;
import io.parktwin.internal.core.control.WindowRequest;
import io.parktwin.internal.core.control.WindowSolver;
import io.parktwin.internal.core.ledger.Ledger;
import io.parktwin.internal.core.ledger.SettledStep;
import io.parktwin.internal.core.live.ManualOverride;
import io.parktwin.internal.core.live.Point;
import io.parktwin.internal.core.live.Status;
import io.parktwin.internal.core.live.StoredSteps;
import io.parktwin.internal.core.park.Demand;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.park.Study;
import io.parktwin.internal.core.physics.Control;
import io.parktwin.internal.core.physics.Flow;
import io.parktwin.internal.core.physics.Measurement;
import io.parktwin.internal.core.physics.Offer;
import io.parktwin.internal.core.physics.SetPoint;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.core.series.Knowledge;
import io.parktwin.internal.core.series.Moment;
import io.parktwin.internal.core.series.Value;
import io.parktwin.internal.core.step.Exchange;
import io.parktwin.internal.core.step.Monitor;
import io.parktwin.internal.core.step.Round;
import io.parktwin.internal.core.step.Step;
import io.parktwin.internal.dispatch.optimal.Controllers;
import io.parktwin.internal.live.cycle.CyclePlan;
import io.parktwin.internal.live.cycle.CycleResult;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The steps of a live park. It acts only on the process images that it is given, and reads no clock, so the same process images give the
 * same steps. A step is decided on the latest readings, again whenever that is called for, and settled on their means.
 */
final class Twin implements AutoCloseable {
    private final LivePark live;
    private final Park park;
    private final Ledger ledger;
    private final PointMap pointMap;
    private final StateEstimator estimator;
    private final LiveSeries series;

    private final Exchange exchange;

    private final SolverLog solver;
    private final Controller controller;
    private final @Nullable ExternalControl external;

    private final ManualControl manual;
    private int step;
    private List<State> states;
    /** Whether the levels have not been followed up to this step, so that a meter knows better. */
    private boolean afterBreak = true;

    /** How long the twin did not see the park before this step. */
    private long unseenSeconds;

    private @Nullable CyclePlan plan;

    /** The values that the last status showed, if it came after the last decision. */
    private @Nullable Moment shown;

    private long rounds;

    private double[] triggers = {};

    private @Nullable Decision decision;
    private @Nullable Schedule issued;
    private Status.@Nullable Planned planned;

    /** Begins at a step, in some states. The earlier readings come from the run's store, if it has any. */
    Twin(
            LivePark live,
            int step,
            List<State> states,
            Optional<StoredSteps> past,
            Exchange exchange,
            WindowSolver windows,
            Monitor monitor) {
        this.live = live;
        this.park = live.park();
        this.ledger = new Ledger(park.plant());
        this.pointMap = new PointMap(live);
        this.estimator = new StateEstimator(live);
        this.series = new LiveSeries(live, estimator, step, past);
        this.step = step;
        this.states = states;
        this.unseenSeconds = step == 0 && live.open() ? Long.MAX_VALUE : 0;

        this.exchange = exchange;
        this.manual = new ManualControl(park);
        this.solver = new SolverLog(windows);
        this.controller = Controllers.of(park, solver, live.options().edition(), monitor::warning);
        this.external = live.options().external() ? new ExternalControl(park, controller, step, states) : null;
    }

    int step() {
        return step;
    }

    List<State> states() {
        return states;
    }

    /** What the solver has answered since the last call, for the journal. */
    List<WindowAnswer> takeAnswers() {
        return solver.takeAnswers();
    }

    /** The park, with as much of its series' past as is at hand. */
    Study study() {
        return new Study(park, series.table());
    }

    /** Whether a forecast has come, an override has begun or ended, a real device has gone or come back, or another controller has spoken. */
    boolean isOutdated(ProcessImage image) {
        return !image.forecasts().isEmpty()
                || manual.isOutdated(image.millis())
                || !Arrays.equals(triggers, pointMap.triggers(image.values()));
    }

    void decide(ProcessImage image) {
        if (afterBreak) {
            states = IntStream.range(0, states.size())
                    .mapToObj(d -> Optional.of(pointMap.gauge(d, image.values()))
                            .filter(kwh -> !kwh.isNaN())
                            .map(ledger.physics(d)::gauged)
                            .orElse(states.get(d)))
                    .toList();
            afterBreak = false;
        }
        Knowledge known = series.know(image, this::modelledKw);
        countUnseenImport();
        List<Offer> offers = begin().collectOffers(exchange);
        controller.hold(manual.begin(step, image.millis()));
        Decision made = external == null
                ? controller.decide(known, offers)
                : external.decide(offers, d -> pointMap.command(d, image.values()), image.millis());
        triggers = pointMap.triggers(image.values());
        note(made, offers, image);
    }

    /** Decides the step once more, because the schedule that was pending has arrived. */
    void adopt(ProcessImage image) {
        Knowledge known = series.know(image, this::modelledKw);
        List<Offer> offers = begin().collectOffers(exchange);
        note(controller.adopt(known, offers), offers, image);
    }

    private void note(Decision made, List<Offer> offers, ProcessImage image) {
        Schedule schedule = made.issued();
        if (schedule != null) {
            issued = schedule;
            planned = new Status.Planned(schedule, solver.statesOf(schedule), image.millis());
        }
        shown = null;
        decision = overridden(made, offers);
        manual.decided(decision, step, image.millis());
        plan = new CyclePlan(
                step,
                states,
                series.moment(),
                decision,
                planned != null && made.prices().length > 0 ? planned.schedule() : null,
                manual.active());
    }

    private Decision overridden(Decision made, List<Offer> offers) {
        return manual.apply(made, schedule(), step, series.moment(), offers);
    }

    private @Nullable Schedule schedule() {
        return planned == null ? null : planned.schedule();
    }

    /** Takes the overrides that hold from the next decision on. */
    void follow(List<ManualOverride> overrides) {
        manual.follow(overrides);
    }

    /** See {@link DataCover#ends}. */
    Map<Integer, Integer> dataEnds() {
        return series.dataEnds();
    }

    /** See {@link SolverLog#lastWindow}. */
    Optional<WindowRequest> lastWindow() {
        return solver.lastWindow();
    }

    /** The part of a billing interval that the twin did not see counts at the latest power. */
    private void countUnseenImport() {
        if (unseenSeconds > 0 && !live.options().isFirstRelease()) {
            List<State> counted = new ArrayList<>(states);
            park.devicesWith(Device::asTrader).forEach((d, grid) -> {
                Measurement measured = series.estimate().measurements().get(d);
                counted.set(
                        d,
                        ledger.physics(d)
                                .afterUnseen(
                                        series.moment(),
                                        states.get(d),
                                        unseenSeconds,
                                        measured.hasPower()
                                                ? measured.kw()[0]
                                                : park.loadKw(series.moment())[grid.bus()]));
            });
            states = List.copyOf(counted);
        }
        unseenSeconds = 0;
    }

    /** What the last decision hands down to the cycle. It is the same object until the next decision. */
    CyclePlan plan() {
        return requireNonNull(plan);
    }

    StateEstimator estimator() {
        return estimator;
    }

    /** A device that is not measured is taken to follow the last decision, and a source to give all that it can. */
    private double[] modelledKw(int device, Moment now) {
        Offer offer = ledger.physics(device).offer(now, states.get(device));
        return ledger.physics(device)
                .apply(
                        now,
                        offer,
                        decision == null
                                        || park.devices()
                                                .get(device)
                                                .asGenerator()
                                                .isPresent()
                                ? offer.controls().stream().map(Control::rest).toList()
                                : decision.setPoints().get(device))
                .kw();
    }

    /** Settles the step on the means over it, and goes on to another. Simulated devices meet those means as they do in a simulation. */
    SettledStep settle(ProcessImage means, int next) {
        Decision last = requireNonNull(decision);
        double[] decidedOn = series.moment().values();
        Knowledge known = series.know(means, this::modelledKw);
        StateEstimator.Estimate measured = series.estimate();
        SettledStep settled = begin().run(exchange, ledger, known, offers -> {
                    Decision adjusted = external != null
                            ? external.soFar(offers, means.millis())
                            : Arrays.equals(decidedOn, series.moment().values())
                                    ? last
                                    : overridden(controller.adjust(known, offers), offers);
                    Decision booked = manual.endStep(adjusted, schedule(), step, series.moment(), offers);
                    return new Decision(
                            IntStream.range(0, offers.size())
                                    .mapToObj(d -> asked(
                                            d, measured.measurements().get(d).hasPower() ? last : booked, means))
                                    .toList(),
                            last.basis(),
                            last.prices(),
                            issued);
                })
                .with(series.estimated());
        if (external != null) {

            Optional.ofNullable(external.shadow(known, settled).decision().issued())
                    .ifPresent(ours -> planned = new Status.Planned(ours, solver.statesOf(ours), means.millis()));
            external.begin(next);
        }

        moveOn(settled.states(), next);
        return settled;
    }

    /** A driven store was asked for the mean of what the cycle sent it. */
    private List<SetPoint> asked(int device, Decision made, ProcessImage means) {
        return park.devices().get(device).asStore().isPresent()
                        && live.pointsOf(Point.Kind.APPLIED, device).length > 0
                        && !live.options().isFirstRelease()
                ? List.of(SetPoint.of(pointMap.applied(device, means.values())))
                : made.setPoints().get(device);
    }

    /** Begins a round of the step, on what {@link LiveSeries#know} has estimated. */
    private Step begin() {
        return new Step(
                step,
                states,
                new Round(++rounds, series.moment().values()),
                series.estimate().measurements());
    }

    /** Over a break, units stay on or off as they were. */
    private void moveOn(List<State> after, int next) {
        long skipped = (long) (next - step - 1) * park.timeline().stepSeconds();
        states = skipped == 0
                ? after
                : after.stream().map(state -> state.afterGap(skipped)).toList();
        if (skipped > 0) {
            afterBreak = true;
            unseenSeconds = skipped;
            controller.close();
        }
        step = next;
        issued = null;
        series.moveOn(next);
    }

    /** Goes on from stored steps that have been restated, from one on. The next decision solves afresh. */
    void restated(StoredSteps stored, int from) {
        series.recall(stored, from);
        controller.historyChanged();
        int last = stored.stepBefore(step);
        if (last >= 0) {
            List<State> after = stored.bareStep(last).states();
            long skipped = (long) (step - last - 1) * park.timeline().stepSeconds();
            states = IntStream.range(0, states.size())
                    .mapToObj(d -> !Restatement.carriesBill(park.devices().get(d))
                            ? states.get(d)
                            : skipped == 0 ? after.get(d) : after.get(d).afterGap(skipped))
                    .toList();
            unseenSeconds = skipped;
        }
    }

    /** A store that its meter shows to be full or empty stops there, whatever the step was decided on. */
    private Decision withinLevels(Decision made, double[] values) {
        return new Decision(
                IntStream.range(0, states.size())
                        .mapToObj(d -> {
                            double kw = SetPoint.totalKw(made.setPoints().get(d));
                            double kwh = pointMap.gauge(d, values);
                            return park.devices()
                                            .get(d)
                                            .asStore()
                                            .filter(store -> kw < 0 ? kwh >= store.maxKwh() : kwh <= store.minKwh())
                                            .isPresent()
                                    ? List.of(SetPoint.of(0))
                                    : made.setPoints().get(d);
                        })
                        .toList(),
                made.basis(),
                made.prices(),
                made.issued());
    }

    /** Each store's level: its meter's, or as far along some flows as the step has come. */
    private double[] levels(ProcessImage image, List<Flow> flows) {
        double share = Math.max(
                0,
                Math.min(
                        1,
                        ((double) image.millis() / 1000
                                        - (double) series.moment().epochSecond())
                                / series.moment().seconds()));
        return IntStream.range(0, states.size())
                .mapToDouble(d -> {
                    double gauged =
                            states.get(d) instanceof State.Level ? pointMap.gauge(d, image.values()) : Double.NaN;
                    return Double.isNaN(gauged)
                                    && states.get(d) instanceof State.Level start
                                    && flows.get(d).state() instanceof State.Level end
                            ? start.kwh() + share * (end.kwh() - start.kwh())
                            : gauged;
                })
                .toArray();
    }

    Status status(ProcessImage image) {
        return status(image, Map.of());
    }

    /** The step so far, with the cycle's commands to the real devices. It changes no decision. */
    Status status(ProcessImage image, Map<Integer, CycleResult.Command> commands) {
        Decision made = withinLevels(requireNonNull(decision), image.values());
        StateEstimator.Estimate latest =
                estimator.estimate(image, shown != null ? shown : series.moment(), this::modelledKw);
        Moment now = latest.moment();
        shown = now;
        List<Offer> offers = ledger.offers(now, states);
        List<Flow> modelled = new ArrayList<>(ledger.flows(now, offers, made));
        commands.forEach((d, command) ->
                modelled.set(d, park.devices().get(d).asDemand().isPresent() ? modelled.get(d) : command.expected()));
        List<Flow> flows = new ArrayList<>(modelled);
        Set<Integer> measured = new TreeSet<>();
        for (int d = 0; d < flows.size(); d++) {
            Measurement meters = latest.measurements().get(d);
            Value demand =
                    park.devices().get(d).asDemand().map(Demand::demandKw).orElse(Value.ZERO);
            if (demand.varies()
                    && !meters.hasPower()
                    && !Double.isNaN(pointMap.series(demand.series(), image.values()))) {
                meters = new Measurement(new double[] {demand.at(now)}, Double.NaN);
            }
            flows.set(
                    d,
                    ledger.physics(d)
                            .observed(now, states.get(d), made.setPoints().get(d), modelled.get(d), meters));
            if (meters.hasPower()) {
                measured.add(d);
            }
        }
        return new Status(
                image.millis(),
                ledger.settle(step, now, offers, made, flows, measured).with(latest.estimated()),
                levels(
                        image,
                        external == null ? flows : ledger.flows(now, offers, external.soFar(offers, image.millis()))),
                offers,
                modelled,
                measured,
                image.values(),
                planned,
                external == null ? null : external.comparison());
    }

    @Override
    public void close() {
        controller.close();
        manual.close();
    }
}
