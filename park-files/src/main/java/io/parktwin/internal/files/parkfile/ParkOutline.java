package io.parktwin.internal.files.parkfile;

import static java.util.Objects.requireNonNull;

import io.parktwin.internal.core.keys.Item;
import io.parktwin.internal.core.keys.Section;
import io.parktwin.internal.core.problem.Problems;
import io.parktwin.internal.files.yaml.YamlFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Answers a few questions about a park file without loading it, so that it needs none of its data or secrets. */
public final class ParkOutline {
    private static final int DEEPEST_SERIES = 7;

    /**
     * What a device's meters measure.
     *
     * @param buses those on which its flow is measured; an empty name stands for its rated flow
     * @param gauge whether its level or its temperature is
     */
    public record Metered(Set<String> buses, boolean gauge, boolean gaugeIsShare) {}

    private ParkOutline() {}

    /** Whether a park file runs on the wall clock unless it is told otherwise: it has meters, or feeds and no period. */
    public static boolean isLive(Path path, String text) {
        return top(path, text)
                .filter(root -> !root.sectionOrEmpty("meters").entries().isEmpty()
                        || (!hasPeriod(path, text) && hasFeed(root.self(), 0)))
                .isPresent();
    }

    private static boolean hasFeed(Item item, int depth) {
        Map<String, Item> keys =
                item.isSection() && depth < DEEPEST_SERIES ? item.section().entries() : Map.of();
        return (keys.containsKey("feed") && !requireNonNull(keys.get("feed")).isSection())
                || keys.values().stream().anyMatch(inner -> hasFeed(inner, depth + 1));
    }

    /** Whether a park file has a {@code start} or an {@code end}. */
    public static boolean hasPeriod(Path path, String text) {
        return top(path, text)
                .filter(root -> root.has("start") || root.has("end"))
                .isPresent();
    }

    /** By device, all that says where its set-points are written. */
    public static Map<String, Map<String, String>> outputWiring(Path path, String text) {
        Map<String, Map<String, String>> wiring = new TreeMap<>();
        top(path, text)
                .ifPresent(root -> root.sectionOrEmpty("outputs").entries().forEach((device, item) -> {
                    Map<String, String> stated = wiring.computeIfAbsent(device, key -> new TreeMap<>());
                    item.state("output", stated);
                    root.sectionOrEmpty("live").entries().forEach((key, setting) -> {
                        if (setting.isSection() || key.contains("mqtt")) {
                            setting.state(key, stated);
                        }
                    });
                }));
        return wiring;
    }

    private static Optional<Section> top(Path path, String text) {
        return Optional.of(new YamlFile(path.toString(), new Problems(), Map.of()).parse(text))
                .filter(Item::isSection)
                .map(Item::section);
    }

    /** By the name of each device that has a meter. */
    public static Map<String, Metered> metered(Path path, String text) {
        Map<String, List<Section>> meters = top(path, text).stream()
                .flatMap(root -> root.sectionOrEmpty("meters").entries().values().stream())
                .map(Item::section)
                .filter(meter -> meter.has("device"))
                .collect(Collectors.groupingBy(meter -> meter.text("device", "")));
        Predicate<Section> isGauge = meter -> meter.flag("level", false) || meter.flag("temperature", false);
        return meters.entrySet().stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey,
                        own -> new Metered(
                                own.getValue().stream()
                                        .filter(isGauge.negate())
                                        .map(meter -> meter.text("bus", ""))
                                        .collect(Collectors.toSet()),
                                own.getValue().stream().anyMatch(isGauge),
                                own.getValue().stream()
                                        .anyMatch(
                                                meter -> meter.text("unit", "").equals("%")))));
    }
}
