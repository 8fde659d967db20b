package io.parktwin.internal.files.parkfile;

import io.parktwin.internal.core.keys.Item;
import io.parktwin.internal.core.keys.Range;
import io.parktwin.internal.core.keys.Section;
import io.parktwin.internal.core.park.Quota;
import java.util.Optional;

/** Reads a quota. */
final class QuotaReader {
    private QuotaReader() {}

    static BasicDevice read(DeviceEntry entry) {
        Section device = entry.keys();

        String grid = device.text("grid", "");
        Optional<Item> limit = grid.isEmpty() && !device.has("kwh_per_year")
                ? device.require("co2_kg_per_year", "500000, or grid and kwh_per_year for a limit on a fuel")
                : device.require("kwh_per_year", "2000000");
        if (device.has("kwh_per_year")) {
            device.require("grid", "the name of the grid whose import counts");
        }
        return BasicDevice.of(new Quota(
                entry.name(),
                grid,
                limit.map(item -> item.number(Range.NOT_NEGATIVE)).orElse(0.0),
                device.number("used", Range.ANY, 0),
                device.number("excess_price", Range.NOT_NEGATIVE, Double.NaN)));
    }
}
