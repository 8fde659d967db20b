package io.parktwin.internal.files.parkfile;

import io.parktwin.internal.core.keys.Range;
import io.parktwin.internal.core.keys.Section;
import io.parktwin.internal.core.park.Vent;
import io.parktwin.internal.core.series.Value;

/** Reads a vent. */
final class VentReader {
    private VentReader() {}

    static BasicDevice read(DeviceEntry entry) {
        Section device = entry.keys();
        return BasicDevice.of(new Vent(
                entry.name(),
                entry.bus(),
                entry.value(device, "max_kw", Range.NOT_NEGATIVE, Value.UNLIMITED)
                        .times(entry.usable()),
                entry.price(device, "cost_per_kwh")));
    }
}
