package io.parktwin.internal.dispatch.formulation;

import io.parktwin.internal.core.control.Outlook;
import io.parktwin.internal.core.control.Schedule;
import io.parktwin.internal.core.park.Allowance;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.Investment;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.physics.Physics;
import io.parktwin.internal.core.time.Timeline;
import io.parktwin.internal.dispatch.solver.LinearExpression;
import io.parktwin.internal.dispatch.solver.Model;
import io.parktwin.internal.dispatch.solver.Solution;
import java.util.ArrayList;
import java.util.List;

/** One MILP over the sizes of devices and their operation in some weighted periods. With no size open, it is the year of one design. */
public final class SizingModel {
    /** A period that is operated on its own, and the times that it counts in a year. */
    public record Period(Timeline timeline, Outlook outlook, double weight) {}

    private final SizingTotals yearly;
    private final Park park;
    private final List<Formulation> formulations = new ArrayList<>();

    /**
     * Takes the park at its largest.
     *
     * @param onePeak whether a demand charge is paid twelve times on the highest import of all periods
     * @param lenient whether the levels of stores have a price in place of limits
     */
    public SizingModel(
            Park park,
            List<Investment> open,
            double discountRate,
            List<Period> periods,
            boolean onePeak,
            boolean lenient) {
        this.park = park;
        this.yearly = new SizingTotals(onePeak);
        open.stream()
                .filter(investment -> investment.most() > 0)
                .forEach(investment -> yearly.sized.put(
                        investment.device(),
                        new SizeVariable(
                                investment,
                                yearly.model,
                                investment.yearlyCost(1, discountRate)
                                        / park.timeline().stepHours())));
        for (Period period : periods) {
            Park own = park.over(period.timeline());
            formulations.add(new Formulation(
                    new ModelBuilder(own, period.outlook(), yearly, period.weight(), lenient),
                    Physics.of(own),
                    Physics.initialStates(own)));
        }
        for (Allowance quota : park.devicesWith(Device::asAllowance).values()) {
            int row = yearly.model.limit(
                    quota.grid().isEmpty()
                            ? yearly.co2Kg
                            : yearly.importKwh.getOrDefault(quota.gridIn(park), new LinearExpression()),
                    -Model.INFINITY,
                    quota.limit());
            yearly.model.term(
                    row,
                    yearly.model.variable(
                            0,
                            Model.INFINITY,
                            quota.priceOfExcess(park) / park.timeline().stepHours()),
                    -1);
        }
    }

    public Model model() {
        return yearly.model;
    }

    public LinearExpression co2Kg() {
        return yearly.co2Kg;
    }

    public LinearExpression renewableKwh() {
        return yearly.renewableKwh;
    }

    /** Unserved or spilled. */
    public LinearExpression lostKwh() {
        return yearly.lostKwh;
    }

    /** A figure of the whole park, from what each device adds to it at its largest. */
    public LinearExpression ofSizes(double[] byDevice) {
        LinearExpression sum = new LinearExpression();
        for (int d = 0; d < byDevice.length; d++) {
            SizeVariable sized = yearly.sized.get(d);
            sum = sized == null ? sum.plus(byDevice[d]) : sum.add(sized.choice, byDevice[d] / sized.investment.most());
        }
        return sum;
    }

    public double choice(Solution solution, Investment investment) {
        SizeVariable sized = yearly.sized.get(investment.device());
        return investment.rounded(sized == null ? investment.most() : solution.value(sized.choice));
    }

    /** The least that operation and the open investments can cost in a year, as far as a solution has proven. */
    public double bound(Solution solution) {
        return (solution.objective() - solution.gap() * Math.abs(solution.objective()))
                * park.timeline().stepHours();
    }

    public List<Schedule.Plan> plans(Solution solution, int period) {
        return formulations.get(period).plans(solution);
    }
}
