package io.parktwin.internal.core.park;

import io.parktwin.internal.core.series.Moment;
import io.parktwin.internal.core.tariff.BillingCalendar;
import io.parktwin.internal.core.tariff.DemandRate;
import io.parktwin.internal.core.tariff.Tiers;
import io.parktwin.internal.core.tariff.TimeWindow;
import io.parktwin.internal.core.time.Timeline;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * All that a utility bills besides the price of each kWh. It is one component, because a minimum, a tax or a credit rests on the whole bill.
 *
 * @param billingDay see {@link BillingCalendar}
 * @param minimum the least that a month's energy, fixed charges and daily and monthly demand charges come to
 */
public record UtilityTariff(
        int billingDay,
        int intervalSeconds,
        List<TieredEnergy> tiers,
        List<DemandRate> demands,
        List<FixedCharge> fixed,
        Optional<FixedCharge> minimum,
        List<Tax> taxes,
        Credit credit)
        implements TariffComponent {
    /**
     * Prices by the month's whole import. The kWh in a window pay their share of that.
     *
     * @param perDay whether each limit is for a day, and so is multiplied by the days of the month
     */
    public record TieredEnergy(TimeWindow window, Tiers tiers, boolean perDay) {
        public Tiers in(int days) {
            return tiers.stretched(perDay ? days : 1);
        }
    }

    /** Paid for each billing month, and for each day, that a run touches. */
    public record FixedCharge(String name, double perMonth, double perDay) {
        public double over(double days) {
            return perMonth + perDay * days;
        }
    }

    /** A levy on each kWh of import, or a share of all charges with the levies. Exports that are paid out are not taxed. */
    public record Tax(String name, double perKwh, double share) {}

    /**
     * What becomes of exports.
     *
     * @param lastMonth the month of the year, from 0, after which credit is lost; -1 if it never is
     */
    public record Credit(Kind kind, int lastMonth) {
        public static final Credit PAID_OUT = new Credit(Kind.PAID_OUT, -1);

        /** A credit offsets only energy charges, and what is left goes to the next month. Under net metering, exports also come off the kWh of the tiers. */
        public enum Kind {
            PAID_OUT,
            NET_BILLING,
            NET_METERING
        }

        public boolean outlasts(int month) {
            return month % 12 != lastMonth;
        }
    }

    public static UtilityTariff ofDemand(int intervalSeconds, List<DemandRate> demands) {
        return new UtilityTariff(
                1, intervalSeconds, List.of(), demands, List.of(), Optional.empty(), List.of(), Credit.PAID_OUT);
    }

    public UtilityTariff withDemands(List<DemandRate> other) {
        return new UtilityTariff(billingDay, intervalSeconds, tiers, other, fixed, minimum, taxes, credit);
    }

    public BillingCalendar calendar(Timeline timeline) {
        return new BillingCalendar(timeline, billingDay, intervalSeconds);
    }

    public double levyPerKwh() {
        return taxes.stream().mapToDouble(Tax::perKwh).sum();
    }

    /** What a charge is multiplied by to include the taxes on it. */
    public double taxFactor() {
        return 1 + taxes.stream().mapToDouble(Tax::share).sum();
    }

    /** Whether importing and exporting at once could lower the bill, even where exports pay less than imports cost. */
    public boolean mayRewardImport() {
        return minimum.isPresent()
                || credit.kind() != Credit.Kind.PAID_OUT
                || !tiers.isEmpty()
                || levyPerKwh() < 0
                || taxFactor() != 1
                || demands.stream().anyMatch(rate -> !rate.blocks().isEmpty());
    }

    @Override
    public UtilityTariff inFull() {
        return this;
    }

    @Override
    public List<Object> shape() {
        return List.of(UtilityTariff.class, tiers.size(), demands.size());
    }

    @Override
    public double highestPricePerKwh(Moment at) {
        double perKw = demands.stream()
                .mapToDouble(rate -> rate.weight().at(at)
                        * Math.max(
                                rate.byMonth().stream()
                                        .mapToDouble(one -> one.prices().getMax())
                                        .max()
                                        .orElse(0),
                                rate.contract()
                                        .map(DemandRate.Contract::excessPerKw)
                                        .orElse(0.0)))
                .sum();
        double perKwh = Stream.concat(
                        tiers.stream().map(TieredEnergy::tiers),
                        demands.stream().flatMap(rate -> rate.blocks().stream()).map(DemandRate.Block::tiers))
                .mapToDouble(one -> one.prices().getMax())
                .max()
                .orElse(0);
        return taxFactor() * (perKw / at.hours() + perKwh + levyPerKwh());
    }
}
