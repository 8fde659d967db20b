package io.parktwin.internal.planning.plan;

import io.parktwin.internal.core.park.DesignSpace;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.Investment;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.park.Planning;
import io.parktwin.internal.core.problem.BadInput;
import io.parktwin.internal.core.time.Timeline;
import io.parktwin.internal.planning.search.BinaryGa;
import io.parktwin.internal.planning.search.DesignEvaluator;
import io.parktwin.internal.planning.search.Front;
import io.parktwin.internal.planning.search.GaPso;
import io.parktwin.internal.planning.search.Mopso;
import io.parktwin.internal.planning.search.Refinement;
import io.parktwin.internal.planning.search.Scoring;
import io.parktwin.internal.planning.search.Search;
import io.parktwin.internal.planning.search.Swarm;
import io.parktwin.internal.planning.sizing.ExactSizing;
import io.parktwin.internal.planning.sizing.OperatingYear;
import io.parktwin.internal.planning.sizing.OperationModel;
import io.parktwin.internal.planning.sizing.Periods;
import io.parktwin.internal.planning.sizing.Score;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Plans a park by one method. It does no I/O, so a worker on any machine can build it and get the same scores. */
public final class Planner {
    /** If the period is longer than this and the park file names no days, a search scores designs on typical days. */
    private static final int LONGEST_SEARCHED_DAYS = 14;

    /** A period with more on/off decisions than this is not operated in one model. */
    private static final int MOST_SWITCHINGS = 1000;

    private static final int INNER_PARTICLES = 20;
    private static final int INNER_ROUNDS = 30;

    private final Method method;
    private final long seed;
    private final DesignSpace designSpace;
    private final Planning planning;
    private final Periods periods;
    private final ExactSizing exact;
    private final OperationModel operationModel;

    private record Operated(double[] design, double fitness, OperatingYear year) {}

    /** The best design that has been replayed in this process, so that its year need not be replayed again for the report. */
    private final AtomicReference<@Nullable Operated> bestReplayed = new AtomicReference<>();

    /**
     * With {@code operateBySwarm}, a search operates each design by a particle swarm in place of the MILP, as Liu et
     * al. (2022) do.
     */
    public Planner(DesignSpace given, Method method, boolean operateBySwarm, long seed) {
        this.method = method;
        this.seed = seed;
        Timeline timeline = given.study().park().timeline();
        boolean needsDays = method == Method.GA || method == Method.GA_PSO || method == Method.TWO_STAGE;
        this.designSpace = needsDays
                        && given.planning().days().kind() == Planning.Days.Kind.WHOLE_PERIOD
                        && timeline.steps() * timeline.stepHours() > 24 * LONGEST_SEARCHED_DAYS
                ? given.with(given.planning().with(Planning.Days.TYPICAL))
                : given;
        this.planning = designSpace.planning();
        // The days are part of the problem, and so the same for every seed of a search.
        this.periods = Periods.of(
                designSpace.study(),
                planning.days(),
                planning.days().kind() == Planning.Days.Kind.SCENARIOS ? seed : 0);
        this.exact = new ExactSizing(designSpace, periods, false);
        this.operationModel = method.replays()
                ? OperationModel.replayed(designSpace)
                : operateBySwarm
                        ? OperationModel.searched(
                                designSpace,
                                periods,
                                space -> Swarm.minimise(
                                        space.dimensions(), space::cost, INNER_PARTICLES, INNER_ROUNDS, seed))
                        : new ExactSizing(designSpace, periods, method != Method.EXACT);
    }

    /** Scores a design. Thread-safe. */
    public Score score(double[] design) {
        OperatingYear year = operationModel.year(design);
        Score score = exact.score(design, year);
        if (method.replays()) {
            Operated own = new Operated(design.clone(), score.fitness(planning.targets()), year);
            bestReplayed.updateAndGet(best -> best == null || own.fitness() < best.fitness() ? own : best);
        }
        return score;
    }

    private OperatingYear year(double[] design) {
        Operated best = bestReplayed.get();
        return best != null && Arrays.equals(best.design(), design) ? best.year() : operationModel.year(design);
    }

    /** The way to operate a park over the whole period with perfect foresight, if it is not too large. */
    private Optional<OperationModel> withForesight(Park park) {
        Periods whole = Periods.whole(designSpace.study());
        long switchings = park.devices().stream()
                        .filter(Device::switches)
                        .mapToLong(Device::controls)
                        .sum()
                * park.timeline().steps();
        if (!ExactSizing.fits(park, whole)) {
            return Optional.empty();
        }
        return Optional.of(
                switchings > MOST_SWITCHINGS
                        ? OperationModel.inHindsight(designSpace)
                        : new ExactSizing(designSpace, whole, false)::freeYear);
    }

    /** About how many rounds of scoring it takes; 0 for the exact method. */
    public int rounds() {
        return method == Method.EXACT ? 0 : search(new double[0]).rounds();
    }

    private Search search(double[] exactPlan) {
        return switch (method) {
            case GA_PSO -> new GaPso(planning.settings());
            case GA -> new BinaryGa(planning.settings());
            case MOPSO, TWO_STAGE -> new Mopso(planning.settings());
            default ->
                planning.candidates().isEmpty()
                        ? new Refinement(planning, exactPlan)
                        : new Listed(planning.candidates());
        };
    }

    private record Listed(List<double[]> designs) implements Search {
        @Override
        public void run(DesignEvaluator evaluator, Random random) {
            evaluator.score(designs);
        }

        @Override
        public int rounds() {
            return 1;
        }
    }

    /**
     * The exact optimum for each of some targets of the convertibility index, and the cheapest of them as the plan.
     *
     * @throws BadInput if none can be met
     */
    public Plan sweep(double[] targets) {
        List<Plan.Step> steps = Arrays.stream(targets)
                .parallel()
                .mapToObj(target -> {
                    ExactSizing own = new ExactSizing(designSpace.with(aimingAt(target)), periods, false);
                    try {
                        ExactSizing.Optimum optimum = own.optimum();
                        return new Plan.Step(
                                target,
                                Optional.of(new DesignEvaluator.Scored(
                                        optimum.design(), own.score(optimum.design(), own.year(optimum.design())))),
                                optimum.bound(),
                                optimum.proven(),
                                "");
                    } catch (BadInput conflict) {
                        return new Plan.Step(
                                target, Optional.empty(), Double.NaN, false, String.valueOf(conflict.getMessage()));
                    }
                })
                .toList();
        Plan.Step cheapest = steps.stream()
                .filter(step -> step.best().isPresent())
                .min(Comparator.comparingDouble(
                        step -> step.best().orElseThrow().score().total()))
                .orElseThrow(() -> new BadInput(steps.get(0).conflict()));
        return plan(
                aimingAt(cheapest.target()),
                cheapest.best().orElseThrow().design(),
                cheapest.bound(),
                steps.stream().allMatch(step -> step.proven() || step.best().isEmpty()),
                steps,
                null,
                List.of(),
                Optional.empty());
    }

    private Planning aimingAt(double index) {
        return planning.with(
                planning.targets().atIndex(index, planning.targets().tolerance()));
    }

    /**
     * Runs the planning method. {@code scoring} must give the same results as {@link #score}.
     *
     * @throws BadInput if the targets cannot be met
     */
    public Plan run(Scoring scoring, Runnable roundDone) {
        boolean refines = method == Method.REPLAY && planning.candidates().isEmpty();
        Optional<ExactSizing.Optimum> optimum =
                refines || !method.replays() ? Optional.of(exact.optimum()) : Optional.empty();
        if (method == Method.EXACT) {
            return plan(
                    planning,
                    optimum.orElseThrow().design(),
                    optimum.get().bound(),
                    optimum.get().proven(),
                    List.of(),
                    null,
                    List.of(),
                    Optional.empty());
        }
        DesignEvaluator evaluator = new DesignEvaluator(planning, scoring, roundDone);
        search(optimum.map(ExactSizing.Optimum::design).orElse(new double[0]))
                .run(evaluator, new Random(new SplittableRandom(seed).nextLong()));
        List<Plan.Screened> screened = method == Method.TWO_STAGE ? screen(front(evaluator)) : List.of();
        return plan(
                planning,
                screened.isEmpty() ? evaluator.best().design() : compromise(screened),
                optimum.filter(found -> !refines || !periods.days())
                        .map(ExactSizing.Optimum::bound)
                        .orElse(Double.NaN),
                false,
                List.of(),
                evaluator,
                screened,
                refines ? Optional.of(evaluator.all().get(0)) : Optional.empty());
    }

    /** The Pareto front of the designs that meet the targets, or of all designs if none does. */
    private List<DesignEvaluator.Scored> front(DesignEvaluator evaluator) {
        List<DesignEvaluator.Scored> meeting = evaluator.all().stream()
                .filter(one ->
                        one.score().fitness(planning.targets()) == one.score().total())
                .toList();
        return Front.of(meeting.isEmpty() ? evaluator.all() : meeting, DesignEvaluator.Scored::score, Mopso.ARCHIVE);
    }

    private List<Plan.Screened> screen(List<DesignEvaluator.Scored> front) {
        OperationModel flat = OperationModel.flattened(designSpace, periods);
        return front.parallelStream()
                .map(one -> new Plan.Screened(
                        one,
                        flat.year(one.design()).fluctuationKw(),
                        planning.levelling()
                                * exact.freeYear(one.design()).costs().total()))
                .toList();
    }

    /** The design whose ranks in flatness and in yearly cost add up to the least, of those that serve the most load. */
    private static double[] compromise(List<Plan.Screened> all) {
        ToDoubleFunction<Plan.Screened> total =
                one -> one.operation() + one.scored().score().investment();
        ToDoubleFunction<Plan.Screened> ranks = one -> (double) all.stream()
                        .filter(other -> other.fluctuationKw() < one.fluctuationKw() - 1e-6)
                        .count()
                + (double) all.stream()
                        .filter(other -> total.applyAsDouble(other) < total.applyAsDouble(one))
                        .count();
        return Collections.min(all, Comparator.comparingDouble(ranks).thenComparingDouble(total))
                .scored()
                .design();
    }

    private Plan plan(
            Planning aimed,
            double[] design,
            double bound,
            boolean proven,
            List<Plan.Step> sweep,
            @Nullable DesignEvaluator evaluator,
            List<Plan.Screened> screened,
            Optional<DesignEvaluator.Scored> exactPlan) {
        double[] standing = planning.design(Investment::standing);
        CompletableFuture<OperatingYear> before = CompletableFuture.supplyAsync(
                () -> operationModel instanceof ExactSizing own ? own.freeYear(standing) : year(standing));
        OperatingYear year = year(design);
        boolean representativeDays = planning.days().kind() == Planning.Days.Kind.TYPICAL
                || planning.days().kind() == Planning.Days.Kind.SCENARIOS;
        boolean onDays = representativeDays && !method.replays();
        Optional<OperationModel> overAll =
                method == Method.REPLAY || onDays ? withForesight(year.park()) : Optional.empty();
        CompletableFuture<Double> standingOverAll = CompletableFuture.supplyAsync(() -> overAll.filter(all -> onDays)
                .map(all -> all.year(standing).costs().total())
                .orElse(Double.NaN));
        double wholePeriod =
                overAll.map(all -> all.year(design).costs().total()).orElse(Double.NaN);
        try {
            Score score = exact.score(design, year);
            // The sizing model only approximates a smooth part-load curve at another size, so check the gap again.
            boolean holds = proven
                    && score.total() - bound
                            <= (2 * year.park().dispatch().gap() + 1e-6)
                                    * (Math.abs(score.operation()) + score.investment());
            return new Plan(
                    method,
                    aimed,
                    periods,
                    design,
                    score,
                    year,
                    before.join(),
                    bound,
                    holds,
                    wholePeriod,
                    standingOverAll.join(),
                    sweep,
                    evaluator == null ? List.of() : evaluator.all(),
                    evaluator == null ? List.of() : evaluator.convergence(),
                    evaluator == null ? List.of() : front(evaluator),
                    screened,
                    exactPlan);
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException failure ? failure : e;
        }
    }
}
