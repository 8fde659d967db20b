package io.parktwin.internal.core.physics;

import io.parktwin.internal.core.park.UtilityTariff;
import io.parktwin.internal.core.series.Moment;
import io.parktwin.internal.core.tariff.BillingCalendar;
import io.parktwin.internal.core.tariff.BillingPeriod;
import io.parktwin.internal.core.tariff.BillingTime;
import io.parktwin.internal.core.tariff.DemandRate;
import io.parktwin.internal.core.time.Durations;
import io.parktwin.internal.core.time.Timeline;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** Bills a {@link UtilityTariff} step by step, and says what one more kWh or kW would add. */
record UtilityBilling(TariffAccounts accounts) implements TariffBilling {
    @Override
    public State initial() {
        return accounts.opened();
    }

    @Override
    public State next(Moment now, State state, double kw) {
        return accounts.after((State.Account) state, accounts.calendar().at(now), kw);
    }

    @Override
    public Bill bill(Moment now, State before, State after) {
        return accounts.added(
                (State.Account) before,
                (State.Account) after,
                accounts.calendar().at(now));
    }

    /** Tiers and blocks count at the price that the period would end on if it went on as it has so far. */
    @Override
    public double extraPerKwh(Moment now, State state, boolean imported) {
        UtilityTariff tariff = accounts.tariff();
        UtilityTariff.Credit.Kind credit = tariff.credit().kind();
        if (!imported && credit == UtilityTariff.Credit.Kind.PAID_OUT) {
            return 0;
        }
        BillingTime time = accounts.calendar().at(now);
        State.Account account = accounts.at((State.Account) state, time);
        double perKwh = imported ? tariff.levyPerKwh() : 0;
        if (imported || credit == UtilityTariff.Credit.Kind.NET_METERING) {
            double kwh = accounts.tieredKwh(account) * growth(BillingPeriod.MONTH, time);
            perKwh += tariff.tiers().stream()
                    .mapToDouble(one -> time.shareIn(one.window())
                            * one.in(accounts.calendar().daysIn(time.month())).priceAt(kwh))
                    .sum();
        }
        for (int c = 0; imported && c < tariff.demands().size(); c++) {
            DemandRate rate = tariff.demands().get(c);
            if (!rate.blocks().isEmpty()) {
                double kw = billingKw(rate, account.demands().get(c), time);
                double kwh = account.demands().get(c).kwh() * growth(rate.period(), time);
                perKwh += time.shareIn(rate.window()) * (rate.blockCost(kw, kwh + 1) - rate.blockCost(kw, kwh));
            }
        }
        double price = (imported ? accounts.grid().imports() : accounts.grid().exports()).pricePerKwh(now);
        return (tariff.taxFactor() - 1) * price + tariff.taxFactor() * perKwh;
    }

    /** How many times the part of a period that has been run goes into all that will be. */
    private double growth(BillingPeriod period, BillingTime time) {
        BillingCalendar calendar = accounts.calendar();
        Timeline timeline = calendar.timeline();
        long end = calendar.end(period, time);
        long start = Math.max(
                timeline.epochSecond(0),
                period == BillingPeriod.DAY
                        ? end - Durations.DAY
                        : calendar.start(period == BillingPeriod.MONTH ? time.month() : time.month() / 12 * 12));
        return (double) (Math.min(end, timeline.epochSecond(timeline.steps())) - start)
                / (double) Math.max(1, time.moment().epochSecond() - start);
    }

    private static double billingKw(DemandRate rate, State.Demand demand, BillingTime time) {
        return rate.billingKw(demand.peakKw(), demand.earlierKw(), time.month());
    }

    @Override
    public List<Surcharge> surcharges(Moment now, State state) {
        return surcharges(
                now,
                state,
                (freeKw, usedKwSeconds, elapsed, seconds) -> (freeKw * seconds - usedKwSeconds) / (seconds - elapsed));
    }

    @Override
    public List<Surcharge> defended(Moment now, State state, double peakKw, double leastSeconds) {
        return surcharges(now, state, (freeKw, usedKwSeconds, elapsed, seconds) -> {
            double aimKw = (1 - PEAK_MARGIN) * Math.max(peakKw, freeKw);
            return aimKw + (aimKw * elapsed - usedKwSeconds) / Math.max(leastSeconds, seconds - elapsed);
        });
    }

    /** The import for the rest of an interval that keeps its mean at a peak. */
    private interface Allowance {
        double kw(double freeKw, double usedKwSeconds, double elapsedSeconds, double intervalSeconds);
    }

    private List<Surcharge> surcharges(Moment now, State state, Allowance allowance) {
        UtilityTariff tariff = accounts.tariff();
        BillingTime time = accounts.calendar().at(now);
        State.Account account = accounts.at((State.Account) state, time);
        double seconds = time.averagingSeconds(tariff.intervalSeconds());
        List<Surcharge> surcharges = new ArrayList<>();
        for (int c = 0; c < tariff.demands().size(); c++) {
            DemandRate rate = tariff.demands().get(c);
            State.Demand demand = account.demands().get(c);
            double weight = rate.weightAt(time, tariff.intervalSeconds()) / now.seconds();
            double freeKw = rate.freeKw(billingKw(rate, demand, time), time.month());
            if (weight > 0 && Double.isFinite(freeKw)) {

                surcharges.add(new Surcharge(
                        Math.max(
                                0,
                                allowance.kw(
                                        freeKw / weight,
                                        demand.accrued() / weight,
                                        (double) time.intervalSeconds(),
                                        seconds)),
                        pricePerKw(rate, demand, freeKw, time) * weight * 3600 / seconds));
            }
        }
        return surcharges;
    }

    /** What one more kW above some billing demand adds to the bill. */
    private double pricePerKw(DemandRate rate, State.Demand demand, double kw, BillingTime time) {
        double kwh = demand.kwh() * growth(rate.period(), time);
        return accounts.tariff().taxFactor()
                * (rate.demandCost(kw + 1, time.month())
                        - rate.demandCost(kw, time.month())
                        + Math.max(0, rate.blockCost(kw + 1, kwh) - rate.blockCost(kw, kwh)));
    }

    @Override
    public List<PeakCharge> peakCharges(Moment at, State state) {
        BillingTime time = accounts.calendar().at(at);
        State.Account account = accounts.at((State.Account) state, time);
        return IntStream.range(0, account.demands().size())
                .mapToObj(c -> peakCharge(
                        accounts.tariff().demands().get(c), account.demands().get(c), time))
                .toList();
    }

    private PeakCharge peakCharge(DemandRate rate, State.Demand demand, BillingTime time) {
        int interval = accounts.tariff().intervalSeconds();
        Timeline timeline = time.timeline();
        double freeKw = rate.freeKw(billingKw(rate, demand, time), time.month());
        boolean costs = Double.isFinite(freeKw);
        return new PeakCharge(
                costs ? rate.weightAt(time, interval) / time.moment().seconds() : 0,
                costs ? freeKw : 0,
                demand.accrued(),
                costs ? pricePerKw(rate, demand, freeKw, time) : 0,
                time.interval(),
                interval,
                rate.period(),
                Math.min(accounts.calendar().end(rate.period(), time), timeline.epochSecond(timeline.steps())),
                IntStream.rangeClosed(1, rate.ratchet().months())
                        .mapToObj(later -> rate.ratchet().shareOf(time.month() + later, later))
                        .toList());
    }

    @Override
    public State afterUnseen(Moment now, State state, long seconds, double kw) {
        UtilityTariff tariff = accounts.tariff();
        BillingTime time = accounts.calendar().at(now);
        State.Account account = accounts.at((State.Account) state, time);
        double unseenKwSeconds = Math.max(0, kw) * (double) Math.min(seconds, time.intervalSeconds());
        return TariffAccounts.withDemands(
                account,
                IntStream.range(0, tariff.demands().size())
                        .mapToObj(c -> {
                            State.Demand was = account.demands().get(c);
                            double accrued = was.accrued()
                                    + unseenKwSeconds
                                            * tariff.demands().get(c).weightAt(time, tariff.intervalSeconds())
                                            / now.seconds();
                            return new State.Demand(
                                    was.period(),
                                    was.peakKw(),
                                    was.kwh(),
                                    was.interval(),
                                    accrued,
                                    was.earlierKw(),
                                    was.paid(),
                                    was.paidBlocks(),
                                    was.inMonth(),
                                    was.blocksInMonth());
                        })
                        .toList());
    }

    @Override
    public OptionalDouble billedKw(Moment now, State state) {
        BillingTime time = accounts.calendar().at(now);
        List<DemandRate> rates = accounts.tariff().demands();
        return IntStream.range(0, rates.size())
                .filter(c -> rates.get(c).weightAt(time, accounts.tariff().intervalSeconds()) > 0)
                .mapToDouble(c -> ((State.Account) state).demands().get(c).peakKw()
                        / rates.get(c).weight().at(now))
                .max();
    }
}
