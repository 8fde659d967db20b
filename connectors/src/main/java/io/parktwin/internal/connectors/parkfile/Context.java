package io.parktwin.internal.connectors.parkfile;

import io.parktwin.internal.connectors.catalogue.Catalogue;
import io.parktwin.internal.connectors.catalogue.Outages;
import io.parktwin.internal.connectors.series.SeriesBook;
import io.parktwin.internal.connectors.yaml.Range;
import io.parktwin.internal.connectors.yaml.Section;
import io.parktwin.internal.core.park.Pollution;
import io.parktwin.internal.core.series.Value;
import io.parktwin.internal.core.text.Suggestions;
import java.time.ZoneId;
import java.util.Map;
import java.util.TreeMap;

/**
 * What the readers of all devices share.
 *
 */
record Context(
        Buses buses,
        SeriesBook series,
        Catalogue catalogue,
        ZoneId zone,
        int stepSeconds,
        Map<String, Double> pollutantPrices,
        Purpose purpose) {
    Value usable(Section device) {
        return Outages.usable(device, series, zone);
    }

    /** Reads a key such as {@code emissions_kg_per_kwh}, whose figures refer to some number of kWh. */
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
