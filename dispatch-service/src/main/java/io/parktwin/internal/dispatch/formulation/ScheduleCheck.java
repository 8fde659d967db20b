package io.parktwin.internal.dispatch.formulation;

import io.parktwin.internal.core.control.Outlook;
import io.parktwin.internal.core.control.Schedule;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.physics.Bill;
import io.parktwin.internal.core.physics.Flow;
import io.parktwin.internal.core.physics.Physics;
import io.parktwin.internal.core.physics.SetPoint;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.core.series.Moment;
import io.parktwin.internal.core.time.Timeline;
import io.parktwin.internal.dispatch.solver.SolverFault;
import java.util.List;

/** Checks a schedule by simulating it with the device physics before it is used. */
final class ScheduleCheck {
    private ScheduleCheck() {}

    /**
     * The cost of each slot.
     *
     * @param leftOverKw by bus and slot, what the plan expects the flows to add up to
     * @throws SolverFault if a device would not follow the plan, or a bus would not come out as planned
     */
    static double[] costs(
            Park park,
            List<Physics> physics,
            Outlook outlook,
            List<State> start,
            List<Schedule.Plan> plans,
            double[][] leftOverKw) {
        State[] states = start.toArray(State[]::new);
        double[] costs = new double[outlook.size()];
        for (int t = 0; t < costs.length; t++) {
            Moment at = outlook.slots().get(t);
            double[] netKw = new double[leftOverKw.length];
            double throughputKw = 0;
            double lostKw = 0;
            double co2Kg = 0;
            Flow[] flows = new Flow[states.length];
            for (int d = 0; d < states.length; d++) {
                Physics device = physics.get(d);
                List<SetPoint> asked = plans.get(d).setPoints(t);
                Flow flow = device.apply(at, states[d], asked);
                for (int c = 0; c < asked.size(); c++) {
                    if (!flow.reached().get(c).matches(asked.get(c))) {
                        throw broken(
                                park,
                                at,
                                park.devices().get(d).name() + " would not follow " + asked.get(c) + " but reach "
                                        + flow.reached().get(c));
                    }
                }
                for (int port = 0; port < flow.kw().length; port++) {
                    netKw[device.ports()[port]] += flow.kw()[port];
                    throughputKw += Math.abs(flow.kw()[port]);
                }
                Bill bill = device.bill(at, states[d], flow);
                costs[t] += device.countsOthers() ? 0 : bill.total(park.carbonPrice());
                co2Kg += bill.co2Kg();
                flows[d] = flow;
                lostKw += device.unservedKw(at, flow);
                states[d] = flow.state();
            }
            for (int d = 0; d < states.length; d++) {
                Physics quota = physics.get(d);
                if (quota.countsOthers()) {
                    Flow counted = quota.counted(at, states[d], co2Kg, flows);
                    costs[t] += quota.bill(at, states[d], counted).quota();
                    states[d] = counted.state();
                }
            }
            for (int bus = 0; bus < netKw.length; bus++) {
                if (!(Math.abs(netKw[bus] - leftOverKw[bus][t]) <= 1e-3 + 1e-7 * throughputKw)) {
                    throw broken(park, at, park.buses().get(bus).name() + " would not balance");
                }
                lostKw += Math.abs(leftOverKw[bus][t]);
            }
            costs[t] += lostKw * at.hours() * park.unservedPrice();
        }
        return costs;
    }

    private static SolverFault broken(Park park, Moment at, String what) {
        return new SolverFault("the schedule breaks the physics at "
                + Timeline.clock(at.epochSecond(), park.timeline().zone()) + ": " + what);
    }
}
