package io.parktwin.internal.core.physics;

import io.parktwin.internal.core.park.Trader;
import io.parktwin.internal.core.park.UtilityTariff;
import io.parktwin.internal.core.series.Moment;
import io.parktwin.internal.core.tariff.BillingCalendar;
import io.parktwin.internal.core.tariff.BillingPeriod;
import io.parktwin.internal.core.tariff.BillingTime;
import io.parktwin.internal.core.tariff.DemandRate;
import io.parktwin.internal.core.time.Timeline;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Keeps the account of a {@link UtilityTariff}. A step is billed what it adds to its month's statement, so the steps add up to the bill exactly. */
public final class TariffAccounts {
    private final UtilityTariff tariff;
    private final Trader grid;
    private final BillingCalendar calendar;

    public TariffAccounts(UtilityTariff tariff, Trader grid, Timeline timeline) {
        this.tariff = tariff;
        this.grid = grid;
        this.calendar = tariff.calendar(timeline);
    }

    public UtilityTariff tariff() {
        return tariff;
    }

    public Trader grid() {
        return grid;
    }

    public BillingCalendar calendar() {
        return calendar;
    }

    /** The account as the period begins. */
    public State.Account opened() {
        return opened(calendar.at(Moment.of(calendar.timeline(), 0, 1, new double[0])));
    }

    public State.Account opened(BillingTime first) {
        return newMonth(
                first.month(),
                0,
                tariff.demands().stream()
                        .map(rate -> {
                            double paid = rate.billedKw() > 0
                                    ? rate.demandCost(
                                            rate.billingKw(
                                                    rate.billedKw(),
                                                    rate.ratchet().earlierKw(),
                                                    first.month()),
                                            first.month())
                                    : 0;
                            return new State.Demand(
                                    first.key(rate.period()),
                                    rate.billedKw(),
                                    0,
                                    0,
                                    0,
                                    rate.ratchet().earlierKw(),
                                    paid,
                                    0,
                                    0,
                                    0);
                        })
                        .toList());
    }

    private State.Account newMonth(int month, double credit, List<State.Demand> demands) {
        return new State.Account(
                month,
                0,
                0,
                0,
                0,
                0,
                0,
                credit,
                Collections.nCopies(tariff.tiers().size(), 0.0),
                demands);
    }

    /** The account as a moment begins: the periods that have ended by then are closed. */
    public State.Account at(State.Account account, BillingTime time) {
        boolean sameMonth = account.month() == time.month();
        List<State.Demand> demands = IntStream.range(0, account.demands().size())
                .mapToObj(c -> at(tariff.demands().get(c), account.demands().get(c), time, sameMonth))
                .toList();
        if (sameMonth) {
            return withDemands(account, demands);
        }
        boolean kept = IntStream.range(account.month(), time.month()).allMatch(tariff.credit()::outlasts);
        return newMonth(time.month(), kept ? statement(account).carried() : 0, demands);
    }

    static State.Account withDemands(State.Account account, List<State.Demand> demands) {
        return new State.Account(
                account.month(),
                account.day(),
                account.days(),
                account.importKwh(),
                account.exportKwh(),
                account.bought(),
                account.sold(),
                account.credit(),
                account.tieredKwh(),
                demands);
    }

    private static State.Demand at(DemandRate rate, State.Demand was, BillingTime time, boolean sameMonth) {
        long period = time.key(rate.period());
        double inMonth = sameMonth ? was.inMonth() : 0;
        double blocksInMonth = sameMonth ? was.blocksInMonth() : 0;
        if (period == was.period()) {
            return new State.Demand(
                    period,
                    was.peakKw(),
                    was.kwh(),
                    time.interval(),
                    was.interval() == time.interval() ? was.accrued() : 0,
                    was.earlierKw(),
                    was.paid(),
                    was.paidBlocks(),
                    inMonth,
                    blocksInMonth);
        }
        List<Double> earlierKw = Stream.of(
                        Stream.generate(() -> 0.0).limit(Math.max(0, period - was.period() - 1)),
                        Stream.of(was.peakKw()),
                        was.earlierKw().stream())
                .flatMap(Function.identity())
                .limit(rate.ratchet().months())
                .toList();
        return new State.Demand(period, 0, 0, time.interval(), 0, earlierKw, 0, 0, inMonth, blocksInMonth);
    }

    /** The account after a moment with some net import. */
    public State.Account after(State.Account before, BillingTime time, double kw) {
        State.Account account = at(before, time);
        double importKwh = Math.max(0, kw) * time.hoursIn(BillingPeriod.MONTH);
        double exportKwh = Math.max(0, -kw) * time.hoursIn(BillingPeriod.MONTH);
        return new State.Account(
                account.month(),
                time.day(),
                account.days()
                        + (account.days() > 0 && account.day() == time.day() ? 0 : time.times(BillingPeriod.DAY)),
                account.importKwh() + importKwh,
                account.exportKwh() + exportKwh,
                account.bought() + importKwh * grid.imports().pricePerKwh(time.moment()),
                account.sold() + exportKwh * grid.exports().pricePerKwh(time.moment()),
                account.credit(),
                IntStream.range(0, tariff.tiers().size())
                        .mapToObj(g -> account.tieredKwh().get(g)
                                + importKwh * time.shareIn(tariff.tiers().get(g).window()))
                        .toList(),
                IntStream.range(0, tariff.demands().size())
                        .mapToObj(c ->
                                after(tariff.demands().get(c), account.demands().get(c), time, Math.max(0, kw)))
                        .toList());
    }

    private State.Demand after(DemandRate rate, State.Demand was, BillingTime time, double kw) {
        double accrued = was.accrued() + kw * rate.weightAt(time, tariff.intervalSeconds());
        double peakKw = Math.max(was.peakKw(), accrued / time.averagingSeconds(tariff.intervalSeconds()));
        double kwh = rate.blocks().isEmpty()
                ? 0
                : was.kwh() + kw * time.hoursIn(rate.period()) * time.shareIn(rate.window());
        double billingKw = rate.billingKw(peakKw, was.earlierKw(), time.month());
        double paid = rate.demandCost(billingKw, time.month());
        double paidBlocks = rate.blockCost(billingKw, kwh);
        double times = time.times(rate.period());
        return new State.Demand(
                was.period(),
                peakKw,
                kwh,
                was.interval(),
                accrued,
                was.earlierKw(),
                paid,
                paidBlocks,
                was.inMonth() + times * (paid - was.paid()),
                was.blocksInMonth() + times * (paidBlocks - was.paidBlocks()));
    }

    /** The kWh that the tiers go by. */
    double tieredKwh(State.Account account) {
        return Math.max(
                0,
                account.importKwh()
                        - (tariff.credit().kind() == UtilityTariff.Credit.Kind.NET_METERING ? account.exportKwh() : 0));
    }

    public Statement statement(State.Account account) {
        double tiers = 0;
        for (int g = 0; g < tariff.tiers().size() && account.importKwh() > 0; g++) {
            tiers += account.tieredKwh().get(g)
                    / account.importKwh()
                    * tariff.tiers().get(g).in(calendar.daysIn(account.month())).cost(tieredKwh(account));
        }
        double charges = account.bought() + tiers;
        boolean paidOut = tariff.credit().kind() == UtilityTariff.Credit.Kind.PAID_OUT;
        double netCharges = paidOut ? charges : charges - account.sold() - account.credit();
        double energy = paidOut ? charges : Math.max(0, netCharges);
        double fixed = account.days() > 0
                ? tariff.fixed().stream()
                        .mapToDouble(charge -> charge.over(account.days()))
                        .sum()
                : 0;
        double subtotal = energy + fixed + demandCharges(account, false);
        double minimum = account.days() > 0
                ? tariff.minimum()
                        .map(least -> Math.max(0, least.over(account.days()) - subtotal))
                        .orElse(0.0)
                : 0;
        double taxed = subtotal + minimum + demandCharges(account, true) + tariff.levyPerKwh() * account.importKwh();
        return new Statement(
                account,
                tiers,
                paidOut ? -account.sold() : energy - charges,
                energy - netCharges,
                fixed,
                minimum,
                tariff.taxes().stream()
                        .map(tax -> tax.perKwh() * account.importKwh() + tax.share() * taxed)
                        .toList());
    }

    /** What the yearly demand charges, or the others, have added to the month, with their blocks. */
    public double demandCharges(State.Account account, boolean yearly) {
        double sum = 0;
        for (int c = 0; c < tariff.demands().size(); c++) {
            State.Demand demand = account.demands().get(c);
            sum += (tariff.demands().get(c).period() == BillingPeriod.YEAR) == yearly
                    ? demand.inMonth() + demand.blocksInMonth()
                    : 0;
        }
        return sum;
    }

    /** What a moment has added to the bill, besides the prices of its own kWh. */
    public Bill added(State.Account before, State.Account after, BillingTime time) {
        State.Account start = at(before, time);
        Bill was = statement(start).asBill();
        Bill is = statement(after).asBill();
        boolean onlyPrices = tariff.tiers().isEmpty()
                && tariff.credit().kind() == UtilityTariff.Credit.Kind.PAID_OUT
                && tariff.demands().stream().allMatch(rate -> rate.blocks().isEmpty());
        return Bill.ofTariff(
                onlyPrices
                        ? 0
                        : is.energy()
                                - was.energy()
                                - (after.bought() - start.bought())
                                + (after.sold() - start.sold()),
                is.demandCharge() - was.demandCharge(),
                is.fixed() - was.fixed(),
                is.taxes() - was.taxes());
    }
}
