package io.parktwin.internal.planning.sizing;

import io.parktwin.internal.core.control.Controller;
import io.parktwin.internal.core.park.Confidence;
import io.parktwin.internal.core.park.DesignSpace;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.Objective;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.park.Study;
import io.parktwin.internal.core.physics.Physics;
import io.parktwin.internal.core.step.ClosedLoop;
import io.parktwin.internal.dispatch.formulation.Scheduler;
import io.parktwin.internal.dispatch.formulation.SizingModel;
import io.parktwin.internal.dispatch.optimal.Controllers;
import io.parktwin.internal.dispatch.optimal.Hindsight;
import io.parktwin.internal.dispatch.solver.LpFirst;
import io.parktwin.internal.dispatch.solver.Solver;
import io.parktwin.internal.planning.hedging.SetPointSpace;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** A way to operate any design for a year. The same design gives the same year, on any thread or machine. */
public interface OperationModel {
    OperatingYear year(double[] design);

    /** The whole period in the closed loop, just as {@code simulate} runs it. */
    static OperationModel replayed(DesignSpace designSpace) {
        return looped(designSpace, UnaryOperator.identity(), Controllers::silent);
    }

    /** The whole period with everything known, solved a day at a time. It is for parks with more on/off decisions than one model can take. */
    static OperationModel inHindsight(DesignSpace designSpace) {
        return looped(
                designSpace,
                study -> study.of(study.park().modelled()).ideal(),
                park -> new Hindsight(park, park.timeline().steps()));
    }

    private static OperationModel looped(
            DesignSpace designSpace, UnaryOperator<Study> change, Function<Park, Controller> controllers) {
        Periods whole = Periods.whole(designSpace.study());
        return design -> {
            Study study = change.apply(designSpace.study().of(withShareOfQuotas(designSpace.build(design))));
            Park park = study.park();
            OperatingYear year = new OperatingYear(park.plant(), whole, true);
            try (Controller controller = controllers.apply(park)) {
                new ClosedLoop(study, Physics.initialStates(park), controller)
                        .runDirectly(year.add(park.timeline(), Periods.timesAYear(park.timeline())));
            }
            return year;
        };
    }

    /** A period that stands for a year gets its share of each yearly quota. */
    private static Park withShareOfQuotas(Park park) {
        double times = Periods.timesAYear(park.timeline());
        UnaryOperator<List<Device>> shared = devices -> devices.stream()
                .map(device -> device.asAllowance()
                        .filter(quota -> times > 1)
                        .map(quota -> quota.limitedTo(quota.limit() / times, 0))
                        .orElse(device))
                .toList();
        return park.withDevices(shared.apply(park.devices()), shared.apply(park.actual()));
    }

    /**
     * Operates each period by a heuristic: {@code search} returns the best point that it finds in the set-point space.
     */
    static OperationModel searched(DesignSpace designSpace, Periods periods, Function<SetPointSpace, double[]> search) {
        return design -> {
            Park park = designSpace.build(design).modelled();
            OperatingYear year = new OperatingYear(park, periods, false);
            for (SizingModel.Period period : periods.all()) {
                Park own = park.over(period.timeline());
                SetPointSpace space = new SetPointSpace(own, period.outlook(), Physics.initialStates(own), null);
                OperatingYear.Part part = year.add(period.timeline(), period.weight());
                double cost = space.play(search.apply(space), part);
                year.charge(period.weight() * (cost - part.totals().costs().total()));
            }
            return year;
        };
    }

    /** Each period on its own with the flattest import, as the second stage of Zheng et al. (2023) has it. */
    static OperationModel flattened(DesignSpace designSpace, Periods periods) {
        return design -> {
            Park built = designSpace.build(design).modelled();
            OperatingYear year = new OperatingYear(built, periods, false);
            for (SizingModel.Period period : periods.all()) {
                Park park =
                        built.over(period.timeline()).with(built.dispatch().aimingAt(Objective.FLAT, Confidence.NONE));
                try (Solver solver = new LpFirst()) {
                    // Units that switch make a flat import hard to prove, and the figure only ranks designs.
                    ExactSizing.play(
                            park,
                            period,
                            new Scheduler(park, solver)
                                    .wholePeriod(
                                            period.outlook(),
                                            Physics.initialStates(park),
                                            park.dispatch().nodeLimit())
                                    .plans(),
                            year);
                }
            }
            return year;
        };
    }
}
