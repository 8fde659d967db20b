package io.parktwin.internal.files.tariff;

import io.parktwin.internal.core.keys.Item;
import io.parktwin.internal.core.keys.Range;
import io.parktwin.internal.core.series.Value;
import io.parktwin.internal.core.tariff.BillingPeriod;
import io.parktwin.internal.core.tariff.DemandRate;
import io.parktwin.internal.core.tariff.Tiers;
import io.parktwin.internal.core.tariff.TimeWindow;
import io.parktwin.internal.core.text.Decimals;
import io.parktwin.internal.core.time.Durations;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The demand charges of a URDB record. */
final class UrdbDemand {
    private static final int MONTHS_OF_A_LISTED_LOOKBACK = 11;

    private UrdbDemand() {}

    /** {@code blocks} go by the flat demand. */
    static List<DemandRate> read(UrdbFields fields, List<DemandRate.Block> blocks) {
        List<DemandRate> rates = new ArrayList<>();
        List<Tiers> flat = tiers(fields, "flatdemandstructure", "flatdemandunit");
        if (!flat.isEmpty() || !blocks.isEmpty()) {
            double[] periods = UrdbFields.periods(
                    fields.exactly("flatdemandmonths", 12, flat.size() > 1), 12, Math.max(1, flat.size()));
            rates.add(new DemandRate(
                    "demand",
                    TimeWindow.ALWAYS,
                    BillingPeriod.MONTH,
                    Value.ONE,
                    Arrays.stream(periods)
                            .mapToObj(period -> flat.isEmpty() ? Tiers.flat(0) : flat.get((int) period))
                            .toList(),
                    0,
                    0,
                    ratchet(fields),
                    Optional.empty(),
                    blocks));
            if (rates.get(0).hasRisingBlocks()) {
                fields.get("energyratestructure")
                        .orElseThrow()
                        .warning(
                                "a later block is dearer than an earlier one. The bill is exact, but dispatch may count on a higher billing demand than it brings about.");
            }
        }
        List<Tiers> timed = tiers(fields, "demandratestructure", "demandrateunit");
        if (fields.number("lookbackpercent") > 0 && !timed.isEmpty()) {
            fields.get("lookbackpercent")
                    .orElseThrow()
                    .warning(
                            "the lookback is applied to flat demand only, and not to the demand charges by time of use.");
        }
        HourTable schedule = fields.schedule("demand", Math.max(1, timed.size()));
        IntStream.range(0, timed.size())
                .filter(period -> timed.get(period).prices().getMax() > 0)
                .forEach(period -> rates.add(new DemandRate(
                        "demand, period " + (period + 1),
                        schedule.where(given -> given == period),
                        BillingPeriod.MONTH,
                        Value.ONE,
                        Collections.nCopies(12, timed.get(period)),
                        0,
                        0,
                        DemandRate.Ratchet.NONE,
                        Optional.empty(),
                        List.of())));
        return rates;
    }

    private static List<Tiers> tiers(UrdbFields fields, String key, String unitKey) {
        String unit = fields.get(unitKey)
                .or(() -> fields.get("demandunits"))
                .map(Item::text)
                .orElse("kW");
        List<List<UrdbFields.Tier>> periods = fields.structure(key, unit);
        periods.stream()
                .flatMap(List::stream)
                .filter(tier -> !tier.unit().equals("kW") || tier.rate() < 0)
                .findFirst()
                .ifPresent(tier -> {
                    if (tier.unit().equals("kVA") && tier.rate() >= 0) {
                        tier.item()
                                .warning(
                                        key
                                                + " is in kVA, which is taken as kW. With a power factor below 1, the real bill is higher.");
                    } else {
                        tier.item()
                                .error(
                                        key + " has a rate of " + Decimals.brief(tier.rate()) + " for each "
                                                + tier.unit()
                                                + ". Understood are rates of 0 or more for each kW or kVA. Write this tariff in the grid's own keys.");
                    }
                });
        return periods.stream()
                .map(tiers -> new Tiers(tiers.stream()
                        .map(tier -> new Tiers.Tier(tier.max(), tier.rate()))
                        .toList()))
                .toList();
    }

    private static DemandRate.Ratchet ratchet(UrdbFields fields) {
        double share = fields.get("lookbackpercent")
                .map(item -> item.number(Range.SHARE))
                .orElse(0.0);
        int range = fields.get("lookbackrange").map(item -> item.count(0, 120)).orElse(0);
        List<Item> listed = fields.exactly("lookbackmonths", 12, false);
        Set<Integer> counted = IntStream.range(0, 12)
                .filter(month -> range > 0
                        || (!listed.isEmpty()
                                && (listed.get(month).is("true")
                                        || listed.get(month).is("1"))))
                .boxed()
                .collect(Collectors.toSet());
        if (share > 0 && counted.isEmpty()) {
            fields.get("lookbackpercent")
                    .orElseThrow()
                    .warning("lookbackpercent has no lookbackrange and no lookbackmonths, so the bill leaves it out.");
        }
        return share > 0
                ? new DemandRate.Ratchet(share, range > 0 ? range : MONTHS_OF_A_LISTED_LOOKBACK, counted, List.of())
                : DemandRate.Ratchet.NONE;
    }

    static int intervalSeconds(UrdbFields fields, int stepSeconds) {
        int seconds = (int) Math.min(Durations.DAY, 60 * fields.number("demandwindow"));
        if (seconds > 0 && seconds % stepSeconds != 0) {
            fields.get("demandwindow")
                    .orElseThrow()
                    .warning(
                            "demand is averaged over " + seconds / 60
                                    + " minutes, which is no whole number of steps. The bill takes the mean of a step, and may be too low.");
        }
        return seconds > 0 && seconds % stepSeconds == 0 ? seconds : stepSeconds;
    }
}
