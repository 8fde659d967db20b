package io.parktwin.internal.files.tariff;

import io.parktwin.internal.core.keys.Item;
import io.parktwin.internal.core.keys.Range;
import io.parktwin.internal.core.keys.Section;
import io.parktwin.internal.core.series.Value;
import io.parktwin.internal.core.tariff.BillingPeriod;
import io.parktwin.internal.core.tariff.DemandRate;
import io.parktwin.internal.core.tariff.Tiers;
import io.parktwin.internal.core.tariff.TimeWindow;
import io.parktwin.internal.core.text.Decimals;
import io.parktwin.internal.files.series.RuleSchedule;
import io.parktwin.internal.files.series.SeriesRegistry;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Reads one entry of {@code import.demand_charges}. */
record DemandRateReader(SeriesRegistry series, double billingUnitKwh) {
    private static final int MOST_RATCHET_MONTHS = 60;

    /** The keys that need a rate that is a plain number. */
    private static final List<String> IN_KW = List.of("min_kw", "billed_kw", "ratchet", "contract", "blocks");

    /** A charge, and the range from which a plan may choose its contract. */
    record Read(DemandRate rate, Optional<Item> choice) {}

    Read read(Item item, String otherwise) {
        Section keys = item.section();
        String name = keys.text("name", otherwise);
        TimeWindow window = RuleSchedule.window(keys);
        BillingPeriod period = keys.valueOr(
                "period", given -> given.oneOf(BillingPeriod.class).orElse(BillingPeriod.MONTH), BillingPeriod.MONTH);
        Optional<Item> tiered = keys.get("tiers");
        Optional<Item> perKw =
                tiered.isPresent() || keys.has("blocks") ? keys.get("per_kw") : keys.require("per_kw", "15");
        if (tiered.isPresent() && (perKw.isPresent() || keys.has("contract"))) {
            keys.error("tiers", "tiers take the place of per_kw, and of a contract. Remove one of them.");
        }
        DemandRate plain = DemandRate.plain(
                name, perKw.map(rate -> series.rate(rate, Range.NOT_NEGATIVE)).orElse(Value.ZERO));
        IN_KW.stream()
                .filter(key -> keys.has(key) && plain.weight().varies())
                .findFirst()
                .ifPresent(
                        key -> keys.error(
                                key,
                                key
                                        + " needs a per_kw that is a plain number. For rates by the time, write one charge for each, with its hours or months."));
        Tiers tiers = tiered.map(list -> TierReader.tiers(list, "up_to_kw", "per_kw", Range.NOT_NEGATIVE, 1))
                .orElse(plain.tiers(0));
        Optional<Section> contract = keys.get("contract").map(Item::section);
        Optional<Item> choice = contract.flatMap(terms -> terms.get("choose"));
        DemandRate rate = new DemandRate(
                name,
                window,
                period,
                plain.weight(),
                Collections.nCopies(12, tiers),
                keys.number("min_kw", Range.NOT_NEGATIVE, 0),
                keys.number("billed_kw", Range.NOT_NEGATIVE, 0),
                keys.get("ratchet").map(given -> ratchet(given, period)).orElse(DemandRate.Ratchet.NONE),
                contract.map(terms -> contract(terms, tiers.priceAt(0))),
                keys.get("blocks").map(this::blocks).orElse(List.of()));
        if (rate.hasRisingBlocks()) {
            keys.get("blocks")
                    .orElseThrow()
                    .warning(
                            "a later block is dearer than an earlier one. The bill is exact, but dispatch may count on a higher billing demand than it brings about.");
        }
        keys.finish();
        return new Read(rate, choice);
    }

    private static DemandRate.Ratchet ratchet(Item item, BillingPeriod period) {
        if (period != BillingPeriod.MONTH) {
            item.error("a ratchet looks back over months. Remove it, or the period.");
        }
        Section keys = item.section();
        double share = keys.require("share", "0.8")
                .map(given -> given.number(Range.SHARE))
                .orElse(0.0);
        int months = keys.require("months", "11")
                .map(given -> given.count(1, MOST_RATCHET_MONTHS))
                .orElse(1);
        List<Double> earlierKw = keys.get("earlier_kw").map(Item::list).orElse(List.of()).stream()
                .map(kw -> kw.number(Range.NOT_NEGATIVE))
                .limit(months)
                .toList();
        keys.finish();
        return new DemandRate.Ratchet(
                share, months, IntStream.range(0, 12).boxed().collect(Collectors.toSet()), earlierKw);
    }

    private static DemandRate.Contract contract(Section keys, double perKw) {
        DemandRate.Contract contract = new DemandRate.Contract(
                keys.require("kw", "800")
                        .map(given -> given.number(Range.NOT_NEGATIVE))
                        .orElse(0.0),
                keys.number("tolerance", Range.SHARE, 0),
                keys.require("excess_per_kw", Decimals.brief(2 * perKw) + ", what each kW above it costs")
                        .map(given -> given.number(Range.NOT_NEGATIVE))
                        .orElse(0.0));
        keys.finish();
        return contract;
    }

    private List<DemandRate.Block> blocks(Item list) {
        return TierReader.list(
                list,
                "up_to_kwh_per_kw",
                (limit, keys) -> new DemandRate.Block(
                        limit,
                        keys.get("tiers")
                                .map(tiers -> TierReader.tiers(tiers, "up_to_kwh", "price", Range.ANY, billingUnitKwh))
                                .orElseGet(() ->
                                        Tiers.flat(TierReader.number(keys, "price", Range.ANY) / billingUnitKwh))));
    }
}
