package io.parktwin.internal.files.tariff;

import io.parktwin.internal.core.keys.Item;
import io.parktwin.internal.core.keys.Range;
import io.parktwin.internal.core.park.UtilityTariff;
import io.parktwin.internal.core.tariff.DemandRate;
import io.parktwin.internal.core.tariff.Tiers;
import io.parktwin.internal.core.tariff.TimeWindow;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The energy charges of a URDB record. */
final class UrdbEnergy {
    private static final String KEY = "energyratestructure";
    private static final String BY_HOURS_OF_USE = "kWh/kW";

    private final UrdbFields fields;
    private final List<List<UrdbFields.Tier>> periods;
    private final HourTable schedule;

    UrdbEnergy(UrdbFields fields) {
        this.fields = fields;
        this.periods = fields.structure(KEY, "kWh");
        this.schedule = fields.schedule("energy", Math.max(1, periods.size()));
        for (List<UrdbFields.Tier> tiers : periods) {
            Set<String> units = tiers.stream()
                    .limit(tiers.size() - 1L)
                    .map(UrdbFields.Tier::unit)
                    .collect(Collectors.toSet());
            if (units.size() > 1
                    || !Set.of("kWh", "kWh daily", BY_HOURS_OF_USE).containsAll(units)
                    || (units.contains(BY_HOURS_OF_USE) && periods.size() > 1)) {
                tiers.get(0)
                        .item()
                        .error(
                                "these tiers are in " + String.join(" and ", new TreeSet<>(units))
                                        + ". Understood are kWh, kWh daily, and kWh/kW in a record with one period. Write this tariff in the grid's own keys, with blocks.");
            } else if (tiers.stream()
                            .mapToDouble(UrdbFields.Tier::sell)
                            .distinct()
                            .count()
                    > 1) {
                tiers.get(0).item().warning("these tiers have different sell rates, and all exports get the first.");
            }
        }
    }

    Optional<HourTable> importPrices() {
        List<Item> fuel = fields.exactly("fueladjustmentsmonthly", 12, false);
        return Optional.of(schedule.map((month, period) ->
                (periods.isEmpty() ? 0 : periods.get((int) period).get(0).rate())
                        + (fuel.isEmpty() ? 0 : fuel.get(month).number(Range.ANY))));
    }

    Optional<HourTable> exportPrices() {
        return periods.stream().anyMatch(tiers -> tiers.get(0).sell() != 0)
                ? Optional.of(schedule.map(
                        (month, period) -> periods.get((int) period).get(0).sell()))
                : Optional.empty();
    }

    /** Rounded, so that periods whose tiers add the same count as one. */
    private static Tiers aboveTheFirst(List<UrdbFields.Tier> tiers) {
        return new Tiers(tiers.stream()
                .map(tier -> new Tiers.Tier(
                        tier.max(), Math.rint((tier.rate() - tiers.get(0).rate()) * 1e10) / 1e10))
                .toList());
    }

    private boolean isByHoursOfUse() {
        return periods.size() == 1
                && periods.get(0).size() > 1
                && periods.get(0).get(0).unit().equals(BY_HOURS_OF_USE);
    }

    List<DemandRate.Block> blocks() {
        return isByHoursOfUse()
                ? aboveTheFirst(periods.get(0)).all().stream()
                        .map(tier -> new DemandRate.Block(tier.upTo(), Tiers.flat(tier.price())))
                        .toList()
                : List.of();
    }

    List<UtilityTariff.TieredEnergy> tiers() {
        if (periods.isEmpty() || isByHoursOfUse()) {
            return List.of();
        }
        List<UtilityTariff.TieredEnergy> byPeriod = periods.stream()
                .map(tiers -> new UtilityTariff.TieredEnergy(
                        TimeWindow.ALWAYS,
                        aboveTheFirst(tiers),
                        tiers.size() > 1 && tiers.get(0).unit().equals("kWh daily")))
                .toList();
        if (IntStream.range(0, 12)
                .anyMatch(month -> schedule.figuresIn(month)
                                .mapToObj(period -> byPeriod.get((int) period))
                                .distinct()
                                .count()
                        > 1)) {
            fields.get(KEY)
                    .orElseThrow()
                    .warning(
                            "the periods of one month have tiers that add different amounts. The bill is exact, but dispatch takes each period to get the share of the energy that it has of the time.");
        }
        return byPeriod.stream()
                .distinct()
                .filter(one -> one.tiers().all().size() > 1)
                .map(one -> new UtilityTariff.TieredEnergy(
                        schedule.where(period -> byPeriod.get((int) period).equals(one)), one.tiers(), one.perDay()))
                .toList();
    }
}
