package io.parktwin.internal.files.parkfile;

import io.parktwin.internal.core.keys.Range;
import io.parktwin.internal.core.keys.Section;
import io.parktwin.internal.core.park.Pollution;
import io.parktwin.internal.core.park.Source;
import io.parktwin.internal.core.series.Value;
import java.util.Set;

/** Reads a source. */
final class SourceReader {
    /** Inverters draw a little at night, and cold panels give a little more than their rating. */
    private static final Range AVAILABILITY = new Range(-0.05, true, 1.5, "a share of capacity_kw, from 0 to about 1");

    private SourceReader() {}

    static BasicDevice read(DeviceEntry entry) {
        Section device = entry.keys();
        String name = entry.name();
        int bus = entry.bus();
        Sizing sizing = entry.sizing();
        // With a capacity of 1 kW, a series in kW serves as the availability.
        Range range = sizing.capacity("capacity_kw") == 1 ? Range.ANY : AVAILABILITY;
        Value availability =
                entry.value(device, "availability", range, Value.ONE).times(entry.usable());
        boolean curtailable = device.flag("curtailable", true);
        Value cost = entry.price(device, "cost_per_kwh");
        double co2 = device.number("co2_kg_per_kwh", Range.ANY, 0);
        Pollution pollution = entry.context().pollution(device, "emissions_kg_per_kwh", 1);
        return BasicDevice.of(
                sizing.sizable((capacity, units) ->
                        new Source(name, bus, capacity * units, availability, curtailable, cost, co2, pollution)),
                index -> sizing.investment(index, Sizing.Growth.allBut(Set.of())),
                false);
    }
}
