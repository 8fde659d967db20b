package io.parktwin.internal.dispatch.optimal;

import io.parktwin.internal.core.control.Edition;
import io.parktwin.internal.core.control.Schedule;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.physics.Band;
import io.parktwin.internal.core.physics.Control;
import io.parktwin.internal.core.physics.Offer;
import io.parktwin.internal.core.physics.SetPoint;
import io.parktwin.internal.core.series.Moment;
import io.parktwin.internal.dispatch.rules.ReserveGuard;
import io.parktwin.internal.dispatch.solver.LpFirst;
import io.parktwin.internal.dispatch.solver.SearchLimits;
import io.parktwin.internal.dispatch.solver.Solution;
import io.parktwin.internal.dispatch.solver.Solver;
import io.parktwin.internal.dispatch.solver.SolverFault;
import java.util.Arrays;
import java.util.List;

/** Keeps to the schedule, and covers the forecast error at least cost within what the devices offer. */
public final class Balancer implements AutoCloseable {
    private final Park park;
    private final Solver solver;
    private final SearchLimits limits;
    private final boolean asModelled;
    private final ReserveGuard guard;

    public Balancer(Park park) {
        this(park, Edition.CURRENT);
    }

    Balancer(Park park, Edition edition) {
        this.solver = LpFirst.of(edition);
        this.park = park;
        this.guard = new ReserveGuard(park);
        this.asModelled = park.actual().equals(park.devices());
        this.limits = new SearchLimits(1e-6, park.dispatch().nodeLimit(), 0);
    }

    public List<List<SetPoint>> setPoints(Schedule schedule, int slot, Moment now, List<Offer> offers) {
        List<List<SetPoint>> planned = schedule.setPoints(slot);
        if (Arrays.equals(now.values(), schedule.outlook().slots().get(slot).values()) && worksOut(planned, offers)) {
            return planned;
        }
        return setPoints(schedule, slot, now, guard.keeping(now, offers, planned), new double[0]);
    }

    /** The same, where some devices are left out of the schedule's plans and only add {@code fixedKw} to each bus. */
    public List<List<SetPoint>> setPoints(
            Schedule schedule, int slot, Moment now, List<Offer> offers, double[] fixedKw) {
        BalanceModel.Step step = new BalanceModel.Step(now, offers, fixedKw, guard.inUse(now));
        BalanceModel balance = new BalanceModel(park, schedule, slot, step, false);
        Solution solution = solve(balance);
        // Starting or stopping a unit has effects beyond this step, so it is done only to avoid a shortfall.
        if (balance.fallsShort(solution) && balance.couldSwitch()) {
            balance = new BalanceModel(park, schedule, slot, step, true);
            solution = solve(balance);
        }
        return balance.setPoints(solution);
    }

    private Solution solve(BalanceModel balance) {
        Solution solution = solver.solve(balance.model(), limits);
        if (solution == null) {
            throw new SolverFault("the solver found the devices' offers to contradict each other");
        }
        return solution;
    }

    /** Whether the devices can follow the plan, and every bus then balances. A device may differ from its model. */
    private boolean worksOut(List<List<SetPoint>> planned, List<Offer> offers) {
        double[] netKw = new double[park.buses().size()];
        for (int d = 0; d < offers.size(); d++) {
            List<Control> controls = offers.get(d).controls();
            int[] buses = park.devices().get(d).ports();
            for (int c = 0; c < controls.size(); c++) {
                SetPoint reached = controls.get(c).nearest(planned.get(d).get(c));
                List<Band> bands = controls.get(c).bands();
                boolean moreLoad = park.devices().get(d).asDemand().isPresent()
                        && !park.devices().get(d).equals(park.actual().get(d))
                        && reached.kw() < bands.get(1).toKw();
                if (!reached.matches(planned.get(d).get(c)) || moreLoad) {
                    return false;
                }
                for (int port = 0; port < buses.length; port++) {
                    netKw[buses[port]] += controls.get(c).flowKw(port, reached);
                }
            }
        }
        return asModelled || Arrays.stream(netKw).allMatch(kw -> Math.abs(kw) < 5e-5);
    }

    @Override
    public void close() {
        solver.close();
    }
}
