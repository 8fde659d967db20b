package io.parktwin.internal.planning.hedging;

import static java.util.Objects.requireNonNull;

import io.parktwin.internal.core.control.Decision;
import io.parktwin.internal.core.control.Outlook;
import io.parktwin.internal.core.control.Schedule;
import io.parktwin.internal.core.ledger.Ledger;
import io.parktwin.internal.core.ledger.SettledStep;
import io.parktwin.internal.core.park.Confidence;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.park.Study;
import io.parktwin.internal.core.park.Trader;
import io.parktwin.internal.core.physics.Offer;
import io.parktwin.internal.core.physics.Physics;
import io.parktwin.internal.core.physics.SetPoint;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.core.problem.BadInput;
import io.parktwin.internal.core.problem.RunFailure;
import io.parktwin.internal.core.series.Knowledge;
import io.parktwin.internal.core.series.Moment;
import io.parktwin.internal.core.series.Series;
import io.parktwin.internal.core.time.Timeline;
import io.parktwin.internal.dispatch.forecast.Forecasters;
import io.parktwin.internal.dispatch.forecast.Outlooks;
import io.parktwin.internal.dispatch.formulation.Scheduler;
import io.parktwin.internal.dispatch.optimal.Balancer;
import io.parktwin.internal.dispatch.scenario.PastErrors;
import io.parktwin.internal.dispatch.scenario.Reserve;
import io.parktwin.internal.dispatch.scenario.Scenarios;
import io.parktwin.internal.dispatch.solver.LpFirst;
import io.parktwin.internal.dispatch.solver.Solver;
import io.parktwin.internal.dispatch.solver.SolverFault;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Schedules one window under the chance constraints of Song et al. (2020), and tries each schedule on fresh samples.
 */
public final class Hedge {
    public static final int FRESH_SAMPLES = 200;

    private static final int FEWEST_DAYS = 7;
    private static final int SCENARIOS_KEPT = 10;

    /**
     * The result for one confidence level.
     *
     * @param atConfidence the cost that is not exceeded with that probability. Forecast errors are valued at the shadow
     *     prices of the schedule without reserves
     * @param reserveKwh by bus, upward, over the window
     * @param held by bus, the share of the slots of fresh samples in which it balanced
     * @param firefly the cost of the firefly search's schedule, with its shortfalls and missing reserves priced; NaN if
     *     it was not asked for
     */
    public record Level(
            Confidence confidence,
            double planned,
            double atConfidence,
            double[] reserveKwh,
            double[] held,
            double firefly) {}

    private final Park park;
    private final Outlook outlook;
    private final Scenarios observed;
    private final List<State> start;
    private final Ledger ledger;
    private final long seed;
    private final Schedule withoutReserves;

    /**
     * Prepares the window that begins at {@code step}. Stores start at their initial levels and end at their final
     * levels.
     *
     * @throws BadInput if the series have too little history to estimate their forecast errors
     */
    public Hedge(Study study, int step, long seed) {
        Timeline timeline = study.park().timeline();
        Forecasters forecasters = new Forecasters(timeline);
        Knowledge known = study.series().knownAt(step);
        this.outlook = new Outlooks(timeline, forecasters)
                .ahead(known, study.park().dispatch().horizonSeconds());
        this.park = study.park().modelled().over(timeline.part(0, outlook.endStep()));
        this.observed = new PastErrors(timeline, forecasters).over(known, outlook);
        if (study.series().series().stream().noneMatch(Series::isUncertain)) {
            throw new BadInput(
                    "Every series is known in advance, so there is no error to hedge. Read the loads or the weather from a file.");
        } else if (observed.count() < FEWEST_DAYS) {
            throw new BadInput("The forecast errors are taken from earlier days, and there are " + observed.count()
                    + " before " + timeline.clock(step) + ". Give a --from with at least " + (FEWEST_DAYS + 1)
                    + " days of data before it.");
        }
        this.start = Physics.initialStates(park);
        this.ledger = new Ledger(park);
        this.seed = seed;
        this.withoutReserves = schedule(null);
    }

    /** The park over the window. */
    public Park park() {
        return park.over(park.timeline().part(outlook.firstStep(), outlook.endStep()));
    }

    public Outlook outlook() {
        return outlook;
    }

    public int observedDays() {
        return observed.count();
    }

    /** The cost of the schedule without reserves. */
    public double plainCost() {
        return Arrays.stream(withoutReserves.costs()).sum();
    }

    /** The part of {@link #plainCost} that is the price of unserved or spilled energy. */
    public double plainUnserved() {
        return ledger.playPlans(outlook, withoutReserves.plans(), start).stream()
                .mapToDouble(slot -> slot.costs(park).unserved())
                .sum();
    }

    public List<Scenarios.Weighted> scenarios() {
        return designScenarios().reduced(SCENARIOS_KEPT, seed);
    }

    private boolean isFitted() {
        return park.dispatch().confidence().errors() == Confidence.Errors.FITTED;
    }

    private Scenarios designScenarios() {
        return isFitted() ? observed.fitted(park, Reserve.DRAWS, outlook.firstStep()) : observed;
    }

    public Level at(Confidence confidence, boolean fireflyToo) {
        Reserve reserve = requireNonNull(Reserve.of(park, outlook, observed, confidence));
        Schedule schedule = schedule(reserve);
        double planned = Arrays.stream(schedule.costs()).sum();
        SetPointSpace space = new SetPointSpace(park, outlook, start, reserve);
        return new Level(
                confidence,
                planned,
                planned
                        + Scenarios.quantile(
                                Arrays.stream(designScenarios().values()).mapToDouble(this::costOfErrors),
                                confidence.cost()),
                Arrays.stream(reserve.upKw())
                        .mapToDouble(kw -> IntStream.range(0, kw.length)
                                .mapToDouble(t -> kw[t] * outlook.slots().get(t).hours())
                                .sum())
                        .toArray(),
                balancedShare(schedule),
                fireflyToo ? space.cost(new Firefly(space.dimensions(), space::cost, seed).search()) : Double.NaN);
    }

    private Schedule schedule(@Nullable Reserve reserve) {
        try (Solver solver = new LpFirst()) {
            return new Scheduler(park, solver).window(Schedule.Reason.START, outlook, start, null, reserve);
        } catch (SolverFault fault) {
            throw new RunFailure("No schedule: " + fault.getMessage() + ". Raise dispatch.node_limit.", fault);
        }
    }

    private double costOfErrors(double[][] scenario) {
        double cost = 0;
        for (int t = 0; t < outlook.size(); t++) {
            Moment expected = outlook.slots().get(t);
            Moment real = expected.with(scenario[t]);
            double[] was = Reserve.netLoadKw(park, expected, true);
            double[] is = Reserve.netLoadKw(park, real, true);
            for (int bus = 0; bus < is.length; bus++) {
                cost += withoutReserves.prices()[bus][t] * (is[bus] - was[bus]) * real.hours();
            }
            for (Map.Entry<Integer, Trader> trader :
                    park.devicesWith(Device::asTrader).entrySet()) {
                Trader grid = trader.getValue();
                double kw = withoutReserves.plans().get(trader.getKey()).kw()[0][t];
                Trader.Side side = kw > 0 ? grid.imports() : grid.exports();
                cost += kw
                        * real.hours()
                        * (side.withCarbon(real, park.carbonPrice()) - side.withCarbon(expected, park.carbonPrice()));
            }
        }
        return cost;
    }

    /**
     * By bus, the share of sampled slots that balance. Each slot starts from the planned states, and the balancer
     * responds to the sampled values as it would in a run.
     */
    private double[] balancedShare(Schedule schedule) {
        Scenarios fresh =
                isFitted() ? observed.fitted(park, FRESH_SAMPLES, ~seed) : observed.resampled(FRESH_SAMPLES, seed);
        double[] held = new double[park.buses().size()];
        List<State> states = start;
        try (Balancer balancer = new Balancer(park)) {
            for (int t = 0; t < outlook.size(); t++) {
                Moment expected = outlook.slots().get(t);
                for (double[][] sample : fresh.values()) {
                    Moment real = expected.with(sample[t]);
                    List<Offer> offers = ledger.offers(real, states);
                    List<SettledStep.Balance> balances = play(
                                    t, real, offers, balancer.setPoints(schedule, t, real, offers))
                            .balances();
                    Arrays.setAll(
                            held, bus -> held[bus] + (balances.get(bus).equals(SettledStep.Balance.SOUND) ? 1 : 0));
                }
                states = play(t, expected, ledger.offers(expected, states), schedule.setPoints(t))
                        .states();
            }
        }
        return Arrays.stream(held)
                .map(count -> count / FRESH_SAMPLES / outlook.size())
                .toArray();
    }

    private SettledStep play(int slot, Moment at, List<Offer> offers, List<List<SetPoint>> setPoints) {
        return ledger.play(
                outlook.edges()[slot],
                at,
                offers,
                new Decision(setPoints, withoutReserves.basis(), new double[0], null));
    }
}
