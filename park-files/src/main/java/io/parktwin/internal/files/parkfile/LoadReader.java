package io.parktwin.internal.files.parkfile;

import io.parktwin.internal.core.keys.Item;
import io.parktwin.internal.core.keys.Range;
import io.parktwin.internal.core.keys.Section;
import io.parktwin.internal.core.park.Load;
import io.parktwin.internal.core.series.Value;

/** Reads a load. */
final class LoadReader {
    private LoadReader() {}

    static BasicDevice read(DeviceEntry entry) {
        Section device = entry.keys();
        int bus = entry.bus();
        if (!device.has("demand") && entry.context().metering().any()) {
            entry.context().metering().fillIn(device, "demand", entry.context().series());
        }
        Value demand = entry.required(device, "demand", "a number of kW, or a series", Range.ANY);
        return BasicDevice.of(device.get("interruptible")
                .map(Item::section)
                .map(section -> {
                    Load load = new Load(
                            entry.name(),
                            bus,
                            demand,
                            entry.required(section, "max_kw", "100", Range.NOT_NEGATIVE),
                            section.require("price", "0.5")
                                    .map(item -> entry.context().series().rate(item, Range.NOT_NEGATIVE))
                                    .orElse(Value.ZERO));
                    section.finish();
                    return load;
                })
                .orElseGet(() -> new Load(entry.name(), bus, demand, Value.ZERO, Value.ZERO)));
    }
}
