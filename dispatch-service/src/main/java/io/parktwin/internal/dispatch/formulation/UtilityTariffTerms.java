package io.parktwin.internal.dispatch.formulation;

import io.parktwin.internal.core.park.Trader;
import io.parktwin.internal.core.park.UtilityTariff;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.core.physics.TariffAccounts;
import io.parktwin.internal.core.tariff.BillingPeriod;
import io.parktwin.internal.core.tariff.BillingTime;
import io.parktwin.internal.dispatch.solver.LinearExpression;
import io.parktwin.internal.dispatch.solver.Model;
import io.parktwin.internal.dispatch.solver.Solution;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** A utility's bill, month by month, as {@link TariffAccounts#statement} has it. The prices of the kWh themselves are in the grid's own terms. */
final class UtilityTariffTerms implements TariffTerms {
    /** Credit that is left when a window ends is worth this share of itself, since it may never be used. */
    private static final double WORTH_OF_CREDIT = 0.9;

    private final BilledSlots slots;
    private final TariffAccounts accounts;
    private final UtilityTariff tariff;
    private final PriceCurves curves;
    private final List<DemandRateTerms> demands;

    /** What the last month that was written leaves for the next. */
    private LinearExpression credit;

    static TariffTerms of(UtilityTariff tariff, Place place) {
        ModelBuilder builder = place.builder();
        TariffAccounts accounts = new TariffAccounts(
                tariff, builder.park.devices().get(place.grid()).asTrader().orElseThrow(), builder.park.timeline());
        BilledSlots slots = new BilledSlots(
                accounts,
                builder.outlook.slots().stream().map(accounts.calendar()::at).toList(),
                place.imports(),
                place.exports(),
                LeastImport.of(accounts.grid(), builder),
                -1,
                !builder.wholePeriod);
        return new UtilityTariffTerms(
                slots,
                (State.Account) place.start(),
                builder.model,
                builder.money(1),
                charge -> (slot, most, ownShare) ->
                        place.peak(charge, slot).map(peak -> GuidedPeak.of(builder, peak, most, ownShare)));
    }

    /** {@code perMoney} is the objective's factor for one unit of money. */
    UtilityTariffTerms(BilledSlots slots, State.Account state, Model model, double perMoney) {
        this(slots, state, model, perMoney, charge -> (slot, most, ownShare) -> Optional.empty());
    }

    private UtilityTariffTerms(
            BilledSlots slots,
            State.Account state,
            Model model,
            double perMoney,
            IntFunction<DemandRateTerms.Guide> guides) {
        this.slots = slots;
        this.accounts = slots.accounts();
        this.tariff = accounts.tariff();

        this.curves = new PriceCurves(model);
        State.Account start = accounts.at(state, slots.times().get(0));
        this.demands = IntStream.range(0, tariff.demands().size())
                .mapToObj(c -> new DemandRateTerms(
                        tariff.demands().get(c), start.demands().get(c), slots, curves, guides.apply(c)))
                .toList();
        this.credit = LinearExpression.of(start.credit());
        LinearExpression bill = new LinearExpression();
        for (BilledSlots.Run month : slots.byPeriod(slots.all(), BillingPeriod.MONTH)) {
            bill.add(
                    month(
                            month,
                            month.from() == 0
                                    ? start
                                    : accounts.opened(slots.times().get(month.from()))),
                    1);
        }
        if (slots.goesOn()) {
            bill.add(
                    credit,
                    -WORTH_OF_CREDIT
                            * tariff.taxFactor()
                            * slots.share(
                                    slots.byPeriod(slots.all(), BillingPeriod.MONTH).stream()
                                            .reduce((earlier, later) -> later)
                                            .orElseThrow(),
                                    BillingPeriod.MONTH));
        }
        demands.stream()
                .filter(DemandRateTerms::isYearly)
                .forEach(demand -> bill.add(demand.charge(slots.all()), tariff.taxFactor()));
        model.charge(bill, perMoney);
    }

    /** What a month's slots add to what it has been billed so far, less the prices of their own kWh. */
    private LinearExpression month(BilledSlots.Run run, State.Account soFar) {
        double share = slots.share(run, BillingPeriod.MONTH);
        Trader grid = accounts.grid();
        LinearExpression bought = projected(
                        slots.imports(), run, time -> grid.imports().pricePerKwh(time.moment()))
                .plus(soFar.bought());
        LinearExpression sold = projected(
                        slots.exports(), run, time -> grid.exports().pricePerKwh(time.moment()))
                .plus(soFar.sold());
        LinearExpression importKwh = projected(slots.imports(), run, time -> 1).plus(soFar.importKwh());
        boolean paidOut = tariff.credit().kind() == UtilityTariff.Credit.Kind.PAID_OUT;
        LinearExpression energy = tiers(run, soFar, importKwh).add(bought, 1);
        if (!paidOut) {
            int[] net = curves.split(energy.add(sold, -1).add(credit, -1));
            energy = LinearExpression.ofVariable(net[0]);
            credit = new LinearExpression().add(net[1], tariff.credit().outlasts(soFar.month()) ? 1 : 0);
        }
        double days = soFar.days()
                + slots.byPeriod(run, BillingPeriod.DAY).stream()
                                .map(day -> slots.times().get(day.from()))
                                .mapToDouble(day ->
                                        soFar.days() > 0 && day.day() == soFar.day() ? 0 : day.times(BillingPeriod.DAY))
                                .sum()
                        / share;
        LinearExpression charges = energy.plus(
                tariff.fixed().stream().mapToDouble(charge -> charge.over(days)).sum()
                        + accounts.demandCharges(soFar, false));
        demands.stream()
                .filter(demand -> !demand.isYearly())
                .forEach(demand -> charges.add(demand.charge(run), 1 / share));
        tariff.minimum()
                .ifPresent(least -> charges.add(
                        curves.atLeast(LinearExpression.of(least.over(days)).add(charges, -1)), 1));
        charges.add(importKwh, tariff.levyPerKwh()).plus(accounts.demandCharges(soFar, true));
        return new LinearExpression()
                .add(charges, share * tariff.taxFactor())
                .add(sold, paidOut ? 0 : share)
                .add(bought, -share)
                .plus(share
                        * (soFar.bought()
                                - soFar.sold()
                                - accounts.statement(soFar).asBill().total(0)));
    }

    private LinearExpression projected(int[] flows, BilledSlots.Run run, ToDoubleFunction<BillingTime> factor) {
        return new LinearExpression()
                .add(slots.kwh(flows, run, BillingPeriod.MONTH, factor), 1 / slots.share(run, BillingPeriod.MONTH));
    }

    /** Where a month has several sets of tiers, each is taken to get the share of the energy that it has of the time. */
    private LinearExpression tiers(BilledSlots.Run run, State.Account soFar, LinearExpression importKwh) {
        LinearExpression cost = new LinearExpression();
        boolean netted = tariff.credit().kind() == UtilityTariff.Credit.Kind.NET_METERING;
        double leastKwh =
                soFar.importKwh() - (netted ? soFar.exportKwh() : 0) + slots.leastKwh(run, BillingPeriod.MONTH);
        LinearExpression kwh = !netted || tariff.tiers().isEmpty()
                ? importKwh
                : LinearExpression.ofVariable(curves.split(projected(slots.exports(), run, time -> -1)
                        .plus(-soFar.exportKwh())
                        .add(importKwh, 1))[0]);
        List<BillingTime> times = slots.times().subList(run.from(), run.to());
        double hours = times.stream()
                .mapToDouble(time -> time.hoursIn(BillingPeriod.MONTH))
                .sum();
        for (UtilityTariff.TieredEnergy one : tariff.tiers()) {
            double share = times.stream()
                            .mapToDouble(time -> time.hoursIn(BillingPeriod.MONTH) * time.shareIn(one.window()))
                            .sum()
                    / hours;
            if (share > 0) {
                cost.add(curves.cost(one.in(accounts.calendar().daysIn(soFar.month())), kwh, leastKwh), share);
            }
        }
        return cost;
    }

    @Override
    public double paidKw(Solution solution, int slot) {
        return demands.stream()
                .mapToDouble(demand -> demand.paidKw(solution, slot))
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }
}
