package io.parktwin.internal.files.parkfile;

import io.parktwin.internal.core.keys.Section;
import io.parktwin.internal.core.park.DispatchSettings;
import io.parktwin.internal.core.park.Objective;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.text.Words;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * What a park file and its flags say, by dotted paths and without what is left at its default. A {@link Fingerprint} is
 * a hash of it.
 *
 * @param run the keys that affect the result of a run
 * @param plan those keys, and the keys that affect planning
 */
public record StatedKeys(SortedMap<String, String> run, SortedMap<String, String> plan) {
    static StatedKeys of(Section root, List<DeviceReader.Read> devices, Park park, Map<String, String> tariffFiles) {
        SortedMap<String, String> plan = new TreeMap<>();
        List.of("discount_rate", "planning").forEach(key -> root.get(key).ifPresent(item -> item.state(key, plan)));
        devices.forEach(device -> device.invest().ifPresent(item -> {
            item.state("devices." + device.model().name() + ".invest", plan);
            item.leaveUnstated();
        }));

        SortedMap<String, String> run = new TreeMap<>();
        List.of("carbon_price", "pollutant_prices", "holidays", "working_days")
                .forEach(key -> root.get(key).ifPresent(item -> item.state(key, run)));
        devices.forEach(
                device -> device.item().state("devices." + device.model().name(), run));
        tariffFiles.forEach((name, text) -> run.put("file." + name, text.replaceAll("\\s", "")));
        Map<String, String> usual =
                named(DispatchSettings.defaults(park.timeline().stepSeconds()));
        named(park.dispatch()).forEach((key, value) -> {
            if (!value.equals(usual.get(key))) {
                run.put("dispatch." + key, value);
            }
        });
        plan.putAll(run);
        return new StatedKeys(run, plan);
    }

    /** The settings as they are once the flags have been applied. */
    private static Map<String, String> named(DispatchSettings settings) {
        Map<String, String> named = new TreeMap<>(Map.of(
                "strategy",
                Words.of(settings.strategy()),
                "horizon",
                settings.horizonSeconds() + "s",
                "every",
                settings.everySeconds() + "s",
                "time_limit",
                settings.timeLimitSeconds() + "s",
                "confidence.errors",
                Words.of(settings.confidence().errors())));
        Objective aims = settings.objective();
        Map.of(
                        "gap",
                        settings.gap(),
                        "node_limit",
                        (double) settings.nodeLimit(),
                        "objective.cost",
                        aims.cost(),
                        "objective.co2",
                        aims.co2(),
                        "objective.flat",
                        aims.flat(),
                        "objective.peak",
                        aims.peak(),
                        "confidence.balance",
                        settings.confidence().balance(),
                        "confidence.cost",
                        settings.confidence().cost())
                .forEach((key, number) -> named.put(key, Double.toHexString(number)));
        return named;
    }
}
