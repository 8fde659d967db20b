package io.parktwin.internal.files.tariff;

import io.parktwin.internal.core.keys.Item;
import io.parktwin.internal.core.keys.Range;
import io.parktwin.internal.core.keys.Section;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The fields of a URDB record, with the ways to read them that its parts share. */
record UrdbFields(Section keys) {
    /** Those that describe a tariff, or who may have it, and do not bear on its bill. */
    private static final Pattern DESCRIBING = Pattern.compile(
            "label|uri|utility|eiaid|name|country|sector|servicetype|description|source|sourceparent|approved|is_?default|revisions|supersedes|supercedes|startdate|enddate|latest_update"
                    + "|.*comments|phasewiring|voltage.*|peakkw(capacity|husage).*|fixedchargeeaaddl");

    /** One tier, with its adjustment in its rate. */
    record Tier(Item item, double max, double rate, double sell, String unit) {}

    /** A field that is there, and not null. */
    Optional<Item> get(String key) {
        return keys.get(key).filter(item -> !item.isBlank() && !item.isEmptyList());
    }

    double number(String key) {
        return get(key).map(item -> item.number(Range.ANY)).orElse(0.0);
    }

    /** By period, its tiers. The last has no limit, whatever the record says. */
    List<List<Tier>> structure(String key, String usualUnit) {
        return get(key).map(Item::list).orElse(List.of()).stream()
                .map(period -> {
                    List<Tier> tiers = new ArrayList<>();
                    List<Item> items = period.list();
                    for (Item item : items) {
                        UrdbFields tier = new UrdbFields(item.section());
                        double max = tier.get("max")
                                .filter(given -> tiers.size() + 1 < items.size())
                                .map(given -> given.number(Range.POSITIVE))
                                .orElse(Double.POSITIVE_INFINITY);
                        if (!tiers.isEmpty()
                                && max <= tiers.get(tiers.size() - 1).max()) {
                            item.error(
                                    "each tier of " + key
                                            + " needs a higher max than the one before, and only the last may have none. Correct the record.");
                        }
                        tiers.add(new Tier(
                                item,
                                max,
                                tier.number("rate") + tier.number("adj"),
                                tier.number("sell"),
                                tier.get("unit")
                                        .map(Item::text)
                                        .orElse(
                                                tiers.isEmpty()
                                                        ? usualUnit
                                                        : tiers.get(0).unit())));
                        tier.warnOfOthers(Set.of("max", "rate", "adj", "sell", "unit"));
                    }
                    return tiers.isEmpty()
                            ? List.of(new Tier(period, Double.POSITIVE_INFINITY, 0, 0, usualUnit))
                            : tiers;
                })
                .toList();
    }

    /** The period of each hour, from the fields {@code KINDweekdayschedule} and {@code KINDweekendschedule}. */
    HourTable schedule(String kind, int periods) {
        return new HourTable(months(kind + "weekdayschedule", periods), months(kind + "weekendschedule", periods));
    }

    private double[][] months(String key, int periods) {
        List<Item> months = exactly(key, 12, periods > 1);
        return IntStream.range(0, 12)
                .mapToObj(month ->
                        months.isEmpty() ? new double[24] : periods(exactly(months.get(month), 24), 24, periods))
                .toArray(double[][]::new);
    }

    /** All 0 if there are no items. */
    static double[] periods(List<Item> items, int count, int periods) {
        return items.isEmpty()
                ? new double[count]
                : items.stream()
                        .mapToDouble(item -> Math.min(periods - 1, item.count(0, periods - 1)))
                        .toArray();
    }

    /** The entries of a list of some length; none if it is missing or has another. */
    List<Item> exactly(String key, int count, boolean required) {
        if (required && get(key).isEmpty()) {
            keys.self()
                    .error("the record has several periods, but no " + key
                            + " to say when each applies. Take it from the database again.");
        }
        return get(key).map(item -> exactly(item, count)).orElse(List.of());
    }

    private static List<Item> exactly(Item list, int count) {
        List<Item> items = list.list();
        if (!items.isEmpty() && items.size() != count) {
            list.error(list.key() + " has a list of " + items.size() + " entries here, and needs " + count
                    + ". Correct the record.");
        }
        return items.size() == count ? items : List.of();
    }

    /** Warns of each field that may bear on the bill, and is not among those that are understood. */
    void warnOfOthers(Set<String> understood) {
        keys.entries().forEach((key, item) -> {
            if (!understood.contains(key) && !DESCRIBING.matcher(key).matches() && !item.holdsNothing()) {
                item.warning(
                        key.endsWith("attrs")
                                ? key
                                        + " is free text, such as discounts, and is not applied. Read it, and change the rates if it applies to you."
                                : key
                                        + " is not understood, so the bill leaves it out. If it applies to you, write the tariff in the grid's own keys.");
            }
        });
    }
}
