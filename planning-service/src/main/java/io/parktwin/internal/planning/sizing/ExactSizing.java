package io.parktwin.internal.planning.sizing;

import static java.util.Objects.requireNonNull;

import io.parktwin.internal.core.control.Schedule;
import io.parktwin.internal.core.ledger.Ledger;
import io.parktwin.internal.core.ledger.RenewableShare;
import io.parktwin.internal.core.park.DesignSpace;
import io.parktwin.internal.core.park.DispatchSettings;
import io.parktwin.internal.core.park.Investment;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.park.Planning;
import io.parktwin.internal.core.physics.Physics;
import io.parktwin.internal.core.problem.BadInput;
import io.parktwin.internal.core.problem.RunFailure;
import io.parktwin.internal.core.text.Decimals;
import io.parktwin.internal.dispatch.formulation.Scheduler;
import io.parktwin.internal.dispatch.formulation.SizingModel;
import io.parktwin.internal.dispatch.solver.LinearExpression;
import io.parktwin.internal.dispatch.solver.LpFirst;
import io.parktwin.internal.dispatch.solver.Model;
import io.parktwin.internal.dispatch.solver.SearchLimits;
import io.parktwin.internal.dispatch.solver.Solution;
import io.parktwin.internal.dispatch.solver.Solver;
import io.parktwin.internal.dispatch.solver.SolverFault;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Sizes and operates a park by one MILP over some periods, with everything known in advance. */
public final class ExactSizing implements OperationModel {
    /** The most device steps that go into one model. */
    private static final long MOST_DEVICE_STEPS = 2_000_000;

    /**
     * The best design.
     *
     * @param bound a lower bound on the yearly cost of any design
     */
    public record Optimum(double[] design, double bound, boolean proven) {}

    private final DesignSpace designSpace;
    private final Planning planning;
    private final Periods periods;
    private final Park largest;
    private final double[] largestIndex;
    private final SearchLimits limits;

    /** With {@code repeatable}, a search is limited by its nodes, and not by the clock. */
    public ExactSizing(DesignSpace designSpace, Periods periods, boolean repeatable) {
        this.designSpace = designSpace;
        this.planning = designSpace.planning();
        this.periods = periods;
        this.largest = designSpace.build(planning.design(Investment::most)).modelled();
        this.largestIndex = planning.convertibility()
                .byDevice(
                        largest,
                        designSpace
                                .study()
                                .series()
                                .moments(0, largest.timeline().steps()));
        DispatchSettings settings = largest.dispatch();
        this.limits = new SearchLimits(
                settings.gap(), repeatable ? settings.nodeLimit() : 0, repeatable ? 0 : settings.timeLimitSeconds());
    }

    public static boolean fits(Park park, Periods periods) {
        return (long) periods.moments().size() * park.devices().size() <= MOST_DEVICE_STEPS;
    }

    public Score score(double[] design, OperatingYear year) {
        double index = Arrays.stream(largestIndex).sum();
        for (int i = 0; i < design.length; i++) {
            Investment investment = planning.investments().get(i);
            index +=
                    investment.most() > 0 ? largestIndex[investment.device()] * (design[i] / investment.most() - 1) : 0;
        }
        return new Score(
                planning.levelling() * year.costs().total(),
                planning.yearlyCost(design),
                planning.capital(design),
                year.co2Kg(),
                year.renewableShare(),
                index,
                year.lostKwh());
    }

    /**
     * Finds the design with the cheapest year.
     *
     * @throws BadInput if the targets cannot be met
     */
    public Optimum optimum() {
        if (!fits(largest, periods)) {
            throw new BadInput(
                    "The period has too many steps to size the park in one model. Write planning: {days: typical}, or take a longer step.");
        }
        List<Target> targets = Target.askedIn(planning.targets());
        Solved best = solve(largest, open(), targets, sizing -> {});
        if (best == null || (!targets.isEmpty() && best.sizing.lostKwh().at(best.solution) > 1e-3)) {
            refuseConflict(targets);
        }
        if (best == null) {
            throw new BadInput(
                    "No size within the bounds lets every device keep its limits. Check min_kw, must_run and the stores' final levels.");
        }
        double fixed = planning.investments().stream()
                .filter(one -> !one.isOpen())
                .mapToDouble(one -> one.yearlyCost(one.most(), planning.discountRate()))
                .sum();
        return new Optimum(
                planning.design(one -> best.sizing.choice(best.solution, one)),
                fixed + best.sizing.bound(best.solution),
                best.solution.optimal());
    }

    /** The design's best operation: within the targets on CO2 and renewables, where it can keep them. */
    @Override
    public OperatingYear year(double[] design) {
        Park park = designSpace.build(design).modelled();
        List<Target> targets = Target.askedIn(planning.targets()).stream()
                .filter(target -> target == Target.CO2 || target == Target.RENEWABLE_SHARE)
                .toList();
        Solved solved = solve(park, List.of(), targets, sizing -> {});
        return year(park, solved != null ? solved : requireNonNull(solve(park, List.of(), List.of(), sizing -> {})));
    }

    /** Like {@link #year(double[])}, but ignoring the targets. */
    public OperatingYear freeYear(double[] design) {
        Park park = designSpace.build(design).modelled();
        return year(park, requireNonNull(solve(park, List.of(), List.of(), sizing -> {})));
    }

    private OperatingYear year(Park park, Solved solved) {
        OperatingYear year = new OperatingYear(park, periods, false);
        for (int p = 0; p < periods.all().size(); p++) {
            SizingModel.Period period = periods.all().get(p);
            play(park.over(period.timeline()), period, solved.sizing.plans(solved.solution, p), year);
        }
        return year;
    }

    /** Plays a period's plans through the physics into a year's ledgers. */
    static void play(Park park, SizingModel.Period period, List<Schedule.Plan> plans, OperatingYear year) {
        new Ledger(park)
                .playPlans(period.outlook(), plans, Scheduler.startOf(plans, Physics.initialStates(park)))
                .forEach(year.add(period.timeline(), period.weight())::settled);
    }

    private List<Investment> open() {
        return planning.investments().stream().filter(Investment::isOpen).toList();
    }

    private record Solved(SizingModel sizing, Solution solution) {}

    /**
     * Solves, or returns null if the model is infeasible. If it is infeasible even without the targets, it is solved
     * again with soft limits on the stores' levels.
     */
    private @Nullable Solved solve(
            Park park, List<Investment> open, List<Target> targets, Consumer<SizingModel> change) {
        Solved solved = solve(park, open, targets, change, false);
        return solved != null || (!targets.isEmpty() && solve(park, open, List.of(), change, false) != null)
                ? solved
                : solve(park, open, targets, change, true);
    }

    private @Nullable Solved solve(
            Park park, List<Investment> open, List<Target> targets, Consumer<SizingModel> change, boolean lenient) {
        SizingModel sizing = new SizingModel(park, open, planning, periods.all(), periods.years(), lenient);
        for (Target target : targets) {
            double unit = unit(target);
            // Sizes are rounded after solving. The slack keeps a rounded design from just missing its target.
            double slack = open.isEmpty() ? 2e-7 * Math.max(1, Math.abs(target.asked(planning.targets()))) : 0;
            sizing.model()
                    .limit(
                            figure(sizing, target),
                            (target.low(planning.targets()) - slack) * unit,
                            (target.high(planning.targets()) + slack) * unit);
        }
        change.accept(sizing);
        try (Solver solver = new LpFirst()) {
            Solution solution = solver.solve(sizing.model(), limits);
            return solution == null ? null : new Solved(sizing, solution);
        } catch (SolverFault fault) {
            throw new RunFailure(
                    "No plan: " + fault.getMessage()
                            + ". Try planning: {days: typical}, or raise dispatch.time_limit and node_limit.",
                    fault);
        }
    }

    private LinearExpression figure(SizingModel sizing, Target target) {

        return switch (target) {
            case BUDGET -> sizing.capital(planning.investments());
            case CONVERTIBILITY ->
                sizing.ofSizes(Arrays.stream(largestIndex)
                        .map(index -> index * unit(target))
                        .toArray());
            case CO2 -> sizing.co2Kg();
            case RENEWABLE_SHARE -> sizing.renewableKwh();
        };
    }

    /**
     * The factor from a target's value to the unit of its row. The convertibility index is scaled by 1000, so that the
     * solver's tolerance is small beside the target's tolerance.
     */
    private double unit(Target target) {
        return target == Target.RENEWABLE_SHARE
                ? periods.all().stream()
                        .mapToDouble(period -> period.weight()
                                * period.outlook().slots().stream()
                                        .mapToDouble(at -> RenewableShare.loadKw(largest, at) * at.hours())
                                        .sum())
                        .sum()
                : target == Target.CONVERTIBILITY ? 1000 : 1;
    }

    /** Names the first target that cannot be met together with those before it, without leaving more load unserved. */
    private void refuseConflict(List<Target> targets) {
        Solved free = solve(largest, open(), List.of(), sizing -> {});
        if (free == null) {
            return;
        }
        double lostKwh = free.sizing.lostKwh().at(free.solution) * (1 + 1e-6) + 1e-3;
        Consumer<SizingModel> serving = sizing -> sizing.model().limit(sizing.lostKwh(), -Model.INFINITY, lostKwh);
        for (int i = 0; i < targets.size(); i++) {
            if (solve(largest, open(), targets.subList(0, i + 1), serving) == null) {
                Target target = targets.get(i);
                List<Target> before = targets.subList(0, i);
                double[] range = DoubleStream.of(1, -1)
                        .map(sign -> {
                            Solved end = requireNonNull(solve(
                                    largest,
                                    open(),
                                    before,
                                    serving.andThen(sizing -> sizing.model().minimise(figure(sizing, target), sign))));
                            return figure(end.sizing, target).at(end.solution) / unit(target);
                        })
                        .toArray();
                double asked = target.asked(planning.targets());
                throw new BadInput(target.key + " is " + Decimals.brief(asked)
                        + ", which cannot be met. Within the invest bounds"
                        + before.stream().map(other -> ", under " + other.key).collect(Collectors.joining())
                        + " and with the loads served, " + target.figure
                        + " can be from " + Decimals.brief(range[0]) + " to " + Decimals.brief(range[1]) + ". "
                        + (asked > range[0] && asked < range[1]
                                ? "Whole units leave gaps in that range: widen the tolerance."
                                : "Change it, or widen the bounds."));
            }
        }
    }
}
