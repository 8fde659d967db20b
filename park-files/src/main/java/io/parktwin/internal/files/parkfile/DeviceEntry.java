package io.parktwin.internal.files.parkfile;

import io.parktwin.internal.core.keys.Range;
import io.parktwin.internal.core.keys.Section;
import io.parktwin.internal.core.series.Value;

/**
 * One device's keys, with the ways to read them that all kinds share.
 *
 * @param actual whether it is read as its actor behaves, and not as the dispatcher models it
 */
record DeviceEntry(String name, Section keys, Context context, boolean actual) {
    int bus() {
        return context.buses().of(keys.require("bus", "electricity, or another bus"));
    }

    /** The share of its power that derating and outages leave. */
    Value usable() {
        return context.usable(keys);
    }

    Sizing sizing() {
        return new Sizing(keys, context.purpose(), false);
    }

    Value value(Section section, String key, Range range, Value otherwise) {
        return section.valueOr(key, item -> context.series().value(item, range), otherwise);
    }

    Value required(Section section, String key, String example, Range range) {
        return section.require(key, example)
                .map(item -> context.series().value(item, range))
                .orElse(Value.of(Double.NaN));
    }

    Value price(Section section, String key) {
        return section.valueOr(key, item -> context.series().rate(item, Range.ANY), Value.ZERO);
    }
}
