package io.parktwin.internal.files.parkfile;

import io.parktwin.internal.core.keys.Item;
import io.parktwin.internal.core.keys.Range;
import io.parktwin.internal.core.keys.Section;
import io.parktwin.internal.core.park.OutageReserve;
import java.util.List;
import java.util.Optional;

/** Reads an {@code outage_reserve}. */
final class OutageReserveReader {
    private static final long USUAL_REFILL_SECONDS = 6 * 3600;

    private OutageReserveReader() {}

    static BasicDevice read(DeviceEntry entry) {
        Section device = entry.keys();
        device.byDefault("bus", "electricity");
        int bus = entry.bus();
        Optional<Long> seconds = device.require("duration", "4h, for how long the critical load has to be carried")
                .flatMap(Item::seconds);
        if (seconds.filter(given -> given == 0).isPresent()) {
            device.error("duration", "a reserve for no time holds nothing. Write a duration such as 4h.");
        }
        return BasicDevice.of(new OutageReserve(
                entry.name(),
                bus,
                entry.required(device, "critical_kw", "a number of kW, or a series", Range.NOT_NEGATIVE),
                (double) seconds.orElse(1L) / 3600,
                device.get("also_fails")
                        .map(item -> (item.isList() ? item.list() : List.of(item))
                                .stream().map(Item::text).toList())
                        .orElse(List.of()),
                device.seconds("refill", USUAL_REFILL_SECONDS),
                device.number("shortfall_price", Range.NOT_NEGATIVE, Double.NaN)));
    }
}
