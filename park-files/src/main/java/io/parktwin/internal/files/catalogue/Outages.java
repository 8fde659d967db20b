package io.parktwin.internal.files.catalogue;

import io.parktwin.internal.core.keys.Item;
import io.parktwin.internal.core.keys.Range;
import io.parktwin.internal.core.keys.Section;
import io.parktwin.internal.core.series.Value;
import io.parktwin.internal.files.series.SeriesRegistry;
import io.parktwin.internal.files.table.Dates;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The share of a device's power that its derating and outages leave. */
public final class Outages {
    private record Outage(long from, long to, double available) {}

    private Outages() {}

    public static Value usable(Section device, SeriesRegistry series, ZoneId zone) {
        Value usable = device.valueOr("derating", item -> series.value(item, Range.SHARE), Value.ONE);
        Map<Boolean, List<Outage>> byKnown = new TreeMap<>();
        for (Item item : device.get("outages").map(Item::list).orElse(List.of())) {
            Section entry = item.section();
            Outage outage = new Outage(
                    time(entry, "from", zone, Long.MIN_VALUE),
                    time(entry, "to", zone, Long.MAX_VALUE),
                    entry.number("available", Range.SHARE, 0));
            if (outage.from() >= outage.to()) {
                item.error("this outage ends before it begins. Its to is exclusive, so write the day after its last.");
            }
            byKnown.computeIfAbsent(entry.flag("known", true), key -> new ArrayList<>())
                    .add(outage);
            entry.finish();
        }
        for (Map.Entry<Boolean, List<Outage>> kind : byKnown.entrySet()) {
            usable = usable.times(series.value(
                    series.derive(
                            device.self(),
                            kind.getKey() ? "outages" : "surprises",
                            "the share that its outages leave",
                            List.of(),
                            !kind.getKey(),
                            (from, to, inputs, site) -> mean(kind.getValue(), from, to)),
                    Range.SHARE));
        }
        return usable;
    }

    private static long time(Section outage, String key, ZoneId zone, long otherwise) {
        return outage.require(key, "2025-03-01T06:00")
                .flatMap(item -> Dates.read(item, "a date or time such as 2025-03-01T06:00"))
                .map(stamp -> stamp.epochSecond(zone))
                .orElse(otherwise);
    }

    private static double mean(List<Outage> outages, long from, long to) {
        double seconds = 0;
        for (long time = from; time < to; ) {
            long until = to;
            double share = 1;
            for (Outage outage : outages) {
                boolean within = outage.from() <= time && time < outage.to();
                share = within && outage.available() < share ? outage.available() : share;
                until = Math.min(until, within ? outage.to() : outage.from() > time ? outage.from() : to);
            }
            seconds += share * (double) (until - time);
            time = until;
        }
        return Math.min(1, seconds / (double) (to - from));
    }
}
