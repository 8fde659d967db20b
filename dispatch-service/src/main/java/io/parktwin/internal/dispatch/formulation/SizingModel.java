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

/**
 * One MILP over the sizes of devices and their operation in weighted periods. If all sizes are fixed, it optimises only
 * the operation of that design over a year.
 */
public final class SizingModel {
    /** A period that is operated on its own, and the times that it counts in a year. */
    public record Period(Timeline timeline, Outlook outlook, double weight) {}

    private final SizingTotals totals;
    private final Park park;
    private final List<Formulation> formulations = new ArrayList<>();

    /**
     * Builds the model.
     *
     * @param park with every device at its largest size
     * @param open the investments whose size is to be chosen
     * @param onePeak whether a demand charge is paid twelve times on the highest import of all periods
     * @param lenient whether the limits on the stores' levels are soft constraints
     */
    public SizingModel(
            Park park,
            List<Investment> open,
            double discountRate,
            List<Period> periods,
            boolean onePeak,
            boolean lenient) {
        this.park = park;
        this.totals = new SizingTotals(onePeak);
        open.stream()
                .filter(investment -> investment.most() > 0)
                .forEach(investment -> totals.sized.put(
                        investment.device(),
                        new SizeVariable(
                                investment,
                                totals.model,
                                investment.yearlyCost(1, discountRate)
                                        / park.timeline().stepHours())));
        for (Period period : periods) {
            Park own = park.over(period.timeline());
            formulations.add(new Formulation(
                    new ModelBuilder(own, period.outlook(), totals, period.weight(), lenient),
                    Physics.of(own),
                    Physics.initialStates(own)));
        }
        for (Allowance quota : park.devicesWith(Device::asAllowance).values()) {
            int row = totals.model.limit(
                    quota.grid().isEmpty()
                            ? totals.co2Kg
                            : totals.importKwh.getOrDefault(quota.gridIn(park), new LinearExpression()),
                    -Model.INFINITY,
                    quota.limit());
            totals.model.term(
                    row,
                    totals.model.variable(
                            0,
                            Model.INFINITY,
                            quota.priceOfExcess(park) / park.timeline().stepHours()),
                    -1);
        }
    }

    public Model model() {
        return totals.model;
    }

    public LinearExpression co2Kg() {
        return totals.co2Kg;
    }

    public LinearExpression renewableKwh() {
        return totals.renewableKwh;
    }

    /** Unserved or spilled. */
    public LinearExpression lostKwh() {
        return totals.lostKwh;
    }

    /** A park total that is linear in the sizes. {@code byDevice} holds each device's part at its largest size. */
    public LinearExpression ofSizes(double[] byDevice) {
        LinearExpression sum = new LinearExpression();
        for (int d = 0; d < byDevice.length; d++) {
            SizeVariable sized = totals.sized.get(d);
            sum = sized == null ? sum.plus(byDevice[d]) : sum.add(sized.choice, byDevice[d] / sized.investment.most());
        }
        return sum;
    }

    public double choice(Solution solution, Investment investment) {
        SizeVariable sized = totals.sized.get(investment.device());
        return investment.rounded(sized == null ? investment.most() : solution.value(sized.choice));
    }

    /** The solver's proven lower bound on the yearly cost of operation and of the investments being sized. */
    public double bound(Solution solution) {
        return (solution.objective() - solution.gap() * Math.abs(solution.objective()))
                * park.timeline().stepHours();
    }

    public List<Schedule.Plan> plans(Solution solution, int period) {
        return formulations.get(period).plans(solution);
    }
}
