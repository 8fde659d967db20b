package io.parktwin.internal.files.parkfile;

import io.parktwin.internal.core.keys.Item;
import io.parktwin.internal.core.keys.Range;
import io.parktwin.internal.core.keys.Section;
import io.parktwin.internal.core.park.Pollution;
import io.parktwin.internal.core.series.Value;
import io.parktwin.internal.core.text.Suggestions;
import io.parktwin.internal.files.catalogue.Catalogue;
import io.parktwin.internal.files.catalogue.Outages;
import io.parktwin.internal.files.series.SeriesRegistry;
import io.parktwin.internal.files.tariff.TariffFiles;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * What the readers of all devices share.
 *
 * @param reachable for each device under {@code outputs}, by name: the series that is 1 while its hardware is online.
 *     It is filled in as the devices are read
 * @param otherTariffs by grid, the keys of a tariff that takes the place of its own
 */
record Context(
        Buses buses,
        SeriesRegistry series,
        Catalogue catalogue,
        ZoneId zone,
        int stepSeconds,
        Map<String, Double> pollutantPrices,
        Purpose purpose,
        Map<String, Value> reachable,
        Metering metering,
        TariffFiles tariffFiles,
        Map<String, Item> otherTariffs) {
    /** The share of a device's power that its derating, its outages and the loss of its hardware leave. */
    Value usable(Section device) {
        Value usable = Outages.usable(device, series, zone);
        Value online = reachable.computeIfPresent(
                device.self().owner(),
                (name, before) -> before.varies()
                        ? before
                        : series.value(
                                series.derive(
                                        device.self().asOwner(name),
                                        "online",
                                        "whether it answers",
                                        List.of(),
                                        true,
                                        (from, to, inputs, site) -> 1),
                                Range.SHARE));
        return online == null ? usable : usable.times(online);
    }

    Optional<Value> online(String device) {
        return Optional.ofNullable(reachable.get(device)).filter(Value::varies);
    }

    /** Reads a key such as {@code emissions_kg_per_kwh}, whose figures are in kg per {@code perKwh} kWh. */
    Pollution pollution(Section section, String key, double perKwh) {
        Map<String, Double> kg = new TreeMap<>();
        section.sectionOrEmpty(key).entries().forEach((pollutant, item) -> {
            if (!pollutantPrices.containsKey(pollutant)) {
                item.error(pollutant + " has no price. "
                        + Suggestions.likely(pollutant, pollutantPrices.keySet())
                                .map(near -> "Did you mean " + near + "?")
                                .orElse("Add it to the park's pollutant_prices, with 0 if it is only to be counted."));
            }
            kg.put(pollutant, item.number(Range.ANY) / perKwh);
        });
        return new Pollution(
                kg,
                kg.entrySet().stream()
                        .mapToDouble(one -> one.getValue() * pollutantPrices.getOrDefault(one.getKey(), 0.0))
                        .sum());
    }
}
