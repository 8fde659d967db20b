package io.parktwin.internal.files.parkfile;

import io.parktwin.internal.core.keys.Range;
import io.parktwin.internal.core.keys.Section;
import io.parktwin.internal.core.park.Building;
import io.parktwin.internal.core.series.Value;
import io.parktwin.internal.core.text.Decimals;
import io.parktwin.internal.files.series.Quantity;

/** Reads a {@code building}. */
final class BuildingReader {
    private static final Range INDOORS = new Range(-60, true, 100, "a temperature in °C");

    private BuildingReader() {}

    static BasicDevice read(DeviceEntry entry) {
        Section device = entry.keys();
        device.byDefault("bus", "heat");
        int bus = entry.bus();
        boolean cooled = device.flag(
                "cooled",
                bus >= 0
                        && bus < entry.context().buses().used().size()
                        && entry.context().buses().used().get(bus).carrier().equals("cooling"));
        Value minC = entry.required(device, "min_c", "20", INDOORS);
        Value maxC = entry.required(device, "max_c", "23", INDOORS);
        if (minC.isConstant() && maxC.isConstant() && minC.constant() > maxC.constant()) {
            device.error(
                    "min_c",
                    "min_c " + Decimals.brief(minC.constant()) + " is above max_c " + Decimals.brief(maxC.constant())
                            + ". Swap them?");
        }
        return BasicDevice.of(new Building(
                entry.name(),
                bus,
                cooled ? -1 : 1,
                positive(device, "capacity_kwh_per_k", "300, the heat that warms it by 1 K"),
                positive(device, "loss_kw_per_k", "4, what it loses for each K above the air outside"),
                entry.required(device, "outdoor_c", "a series of the temperature outside", Quantity.TEMPERATURE),
                entry.value(device, "gains_kw", Range.ANY, Value.ZERO),
                minC,
                maxC,
                positive(device, "max_kw", "200, the most that its radiators can give"),
                device.number("initial_c", INDOORS, Double.NaN),
                entry.usable()));
    }

    private static double positive(Section device, String key, String example) {
        return device.require(key, example)
                .map(item -> item.number(Range.POSITIVE))
                .orElse(Double.NaN);
    }
}
