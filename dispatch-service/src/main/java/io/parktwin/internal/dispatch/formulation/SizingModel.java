package io.parktwin.internal.dispatch.formulation;

import static java.util.Objects.requireNonNull;

import io.parktwin.internal.core.control.Outlook;
import io.parktwin.internal.core.control.Schedule;
import io.parktwin.internal.core.park.Allowance;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.Investment;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.park.Planning;
import io.parktwin.internal.core.park.TariffComponent;
import io.parktwin.internal.core.park.Trader;
import io.parktwin.internal.core.physics.Physics;
import io.parktwin.internal.core.physics.TariffAccounts;
import io.parktwin.internal.core.time.Timeline;
import io.parktwin.internal.dispatch.solver.LinearExpression;
import io.parktwin.internal.dispatch.solver.Model;
import io.parktwin.internal.dispatch.solver.Solution;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * One MILP over the sizes of devices and their operation in weighted periods. If all sizes are fixed, it optimises only
 * the operation of that design over a year.
 */
public final class SizingModel {
    /** A period that is operated on its own, and the times that it counts in a year. */
    public record Period(Timeline timeline, Outlook outlook, double weight) {}

    private final SizingTotals totals;
    private final Park park;

    /** The objective is in the first year's prices, so it is the yearly cost divided by this. */
    private final double levelling;

    private final List<Formulation> formulations = new ArrayList<>();

    /**
     * Builds the model.
     *
     * @param park with every device at its largest size
     * @param open the investments whose size is to be chosen
     * @param years by grid that has a tariff, the months that the periods stand for
     * @param lenient whether the limits on the stores' levels are soft constraints
     */
    public SizingModel(
            Park park,
            List<Investment> open,
            Planning planning,
            List<Period> periods,
            Map<Integer, BillingYear> years,
            boolean lenient) {
        this.park = park;
        this.levelling = planning.levelling();
        this.totals = new SizingTotals();
        open.stream().filter(investment -> investment.most() > 0).forEach(investment -> {
            SizeVariable size = new SizeVariable(investment, totals.model);
            totals.of(investment).put(investment.device(), size);
            totals.model.charge(
                    size.yearlyCost(planning.discountRate()),
                    1 / (levelling * park.timeline().stepHours()));
        });
        for (Period period : periods) {
            Park own = park.over(period.timeline());
            formulations.add(new Formulation(
                    new ModelBuilder(own, period.outlook(), totals, period.weight(), lenient),
                    Physics.of(own),
                    Physics.initialStates(own)));
        }
        years.forEach(this::addTariff);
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

    private void addTariff(int device, BillingYear year) {
        List<SizingTotals.Trade> trades = requireNonNull(totals.trades.get(device));
        SizeVariable contract = totals.sized.get(device);
        Trader grid = park.devices().get(device).asTrader().orElseThrow();
        for (TariffComponent component : grid.tariff()) {
            TariffAccounts accounts = year.accounts(component, grid);
            BilledSlots slots = new BilledSlots(
                    accounts,
                    year.slots().stream().map(BillingYear.Slot::time).toList(),
                    year.slots().stream()
                            .mapToInt(slot -> trades.get(slot.period()).imports()[slot.index()])
                            .toArray(),
                    year.slots().stream()
                            .mapToInt(slot -> trades.get(slot.period()).exports()[slot.index()])
                            .toArray(),
                    new LeastImport(
                            year.slots().stream()
                                    .mapToDouble(slot ->
                                            trades.get(slot.period()).least().needKw()[slot.index()])
                                    .toArray(),
                            year.slots().stream()
                                    .mapToDouble(slot ->
                                            trades.get(slot.period()).least().storeKw()[slot.index()])
                                    .toArray(),
                            trades.get(0).least().storeKwh()),
                    contract == null ? -1 : contract.choice,
                    false);
            var unused = new UtilityTariffTerms(
                    slots,
                    accounts.opened(slots.times().get(0)),
                    totals.model,
                    year.weight() / park.timeline().stepHours());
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

    /** The capital that some investments need. */
    public LinearExpression capital(List<Investment> investments) {
        LinearExpression sum = new LinearExpression();
        for (Investment investment : investments) {
            SizeVariable sized = totals.of(investment).get(investment.device());
            sum.add(sized == null ? LinearExpression.of(investment.capital(investment.most())) : sized.capital, 1);
        }
        return sum;
    }

    public double choice(Solution solution, Investment investment) {
        SizeVariable sized = totals.of(investment).get(investment.device());
        return investment.rounded(sized == null ? investment.most() : solution.value(sized.choice));
    }

    /** The solver's proven lower bound on the yearly cost of operation and of the investments being sized. */
    public double bound(Solution solution) {
        return (solution.objective() - solution.gap() * Math.abs(solution.objective()))
                * levelling
                * park.timeline().stepHours();
    }

    public List<Schedule.Plan> plans(Solution solution, int period) {
        return formulations.get(period).plans(solution);
    }
}
