package io.parktwin.internal.files.parkfile;

import io.parktwin.internal.core.keys.Range;
import io.parktwin.internal.core.keys.Section;
import io.parktwin.internal.core.park.ShiftableLoad;
import io.parktwin.internal.core.text.Decimals;
import io.parktwin.internal.core.time.Durations;
import io.parktwin.internal.files.series.RuleSchedule;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a {@code shiftable_load}. */
final class ShiftableLoadReader {
    private static final Pattern WINDOW =
            Pattern.compile("\\s*([01]?\\d|2[0-3]):([0-5]\\d)\\s*-\\s*([01]?\\d|2[0-3]|24(?=:00)):([0-5]\\d)\\s*");

    private ShiftableLoadReader() {}

    static BasicDevice read(DeviceEntry entry) {
        Section device = entry.keys();
        device.byDefault("bus", "electricity");
        int bus = entry.bus();
        double kw = device.require("max_kw", "50")
                .map(item -> item.number(Range.POSITIVE))
                .orElse(Double.NaN);
        double kwh = device.require("energy_kwh", "200, what it needs in each window")
                .map(item -> item.number(Range.NOT_NEGATIVE))
                .orElse(Double.NaN);
        int[] window = device.get("hours")
                .flatMap(item -> item.parsed(ShiftableLoadReader::window, "one window, such as \"22:00-06:00\""))
                .orElse(new int[] {0, Durations.DAY});
        double mostKwh = kw * (window[1] - window[0]) / 3600;
        if (kwh > mostKwh * (1 + 1e-9)) {
            device.error(
                    "energy_kwh",
                    "at max_kw its window holds only " + Decimals.brief(mostKwh)
                            + " kWh. Lower energy_kwh, or raise max_kw or hours.");
        }
        return BasicDevice.of(new ShiftableLoad(
                entry.name(),
                bus,
                kw,
                kwh,
                window[0],
                window[1],
                RuleSchedule.weekdays(device.get("days")).stream().boxed().toList(),
                RuleSchedule.months(device.get("months")).stream().boxed().toList(),
                entry.context().zone(),
                device.flag("uninterrupted", false),
                entry.usable()));
    }

    /** The seconds from midnight at which it opens and closes. */
    private static Optional<int[]> window(String text) {
        Matcher parts = WINDOW.matcher(text);
        if (!parts.matches()) {
            return Optional.empty();
        }
        int opens = 3600 * Integer.parseInt(parts.group(1)) + 60 * Integer.parseInt(parts.group(2));
        int closes = 3600 * Integer.parseInt(parts.group(3)) + 60 * Integer.parseInt(parts.group(4));
        return Optional.of(new int[] {opens, closes > opens ? closes : closes + Durations.DAY});
    }
}
