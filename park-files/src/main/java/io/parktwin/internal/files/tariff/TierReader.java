package io.parktwin.internal.files.tariff;

import io.parktwin.internal.core.keys.Item;
import io.parktwin.internal.core.keys.Range;
import io.parktwin.internal.core.keys.Section;
import io.parktwin.internal.core.tariff.Tiers;
import io.parktwin.internal.core.text.Decimals;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;

/** Reads lists of tiers. */
final class TierReader {
    private TierReader() {}

    /** Each tier has a limit under {@code limitKey}, but for the last, and the limits rise. */
    static <T> List<T> list(Item list, String limitKey, BiFunction<Double, Section, T> tier) {
        List<Item> items = list.list();
        List<T> tiers = new ArrayList<>();
        double before = 0;
        for (Item item : items) {
            Section keys = item.section();
            double limit = Double.POSITIVE_INFINITY;
            if (tiers.size() + 1 < items.size()) {
                limit = keys.require(limitKey, "the limit of this tier. Only the last has none")
                        .map(given -> given.number(Range.POSITIVE))
                        .orElse(Double.NaN);
            } else {
                keys.get(limitKey)
                        .ifPresent(given -> given.error(
                                "the last tier has no limit. Remove " + limitKey + ", or add a tier after it."));
            }
            if (limit <= before) {
                keys.error(
                        limitKey,
                        limitKey + " is " + Decimals.brief(limit) + ", after " + Decimals.brief(before)
                                + ". Limits count from 0, so each has to be higher than the one before.");
            }
            before = limit;
            tiers.add(tier.apply(limit, keys));
            keys.finish();
        }
        return tiers;
    }

    /** Prices are divided by {@code unit}. */
    static Tiers tiers(Item list, String limitKey, String priceKey, Range range, double unit) {
        List<Tiers.Tier> tiers =
                list(list, limitKey, (limit, keys) -> new Tiers.Tier(limit, number(keys, priceKey, range) / unit));
        return tiers.isEmpty() ? Tiers.flat(0) : new Tiers(tiers);
    }

    static double number(Section keys, String key, Range range) {
        return keys.require(key, key.equals("price") ? "0.1" : "15")
                .map(item -> item.number(range))
                .orElse(Double.NaN);
    }
}
