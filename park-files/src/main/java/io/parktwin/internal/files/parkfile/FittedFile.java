package io.parktwin.internal.files.parkfile;

import static io.parktwin.internal.files.parkfile.YamlTree.child;
import static io.parktwin.internal.files.parkfile.YamlTree.get;
import static io.parktwin.internal.files.parkfile.YamlTree.name;
import static io.parktwin.internal.files.parkfile.YamlTree.node;
import static io.parktwin.internal.files.parkfile.YamlTree.put;
import static io.parktwin.internal.files.parkfile.YamlTree.remove;
import static java.util.Objects.requireNonNull;

import io.parktwin.internal.core.park.Refit;
import io.parktwin.internal.files.catalogue.Catalogue;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;

/** Writes fitted figures into a park file, each under the key that its device uses for it. */
public final class FittedFile {
    public static final String HEADING =
            "# Written by parktwin calibrate: the park with the figures that fit its measurements.\n";

    private static final List<String> FLOW_KEYS = List.of("outputs", "part_load", "efficiency", "cop", "cop_curve");

    private FittedFile() {}

    /** The text of a new park file that is to be saved in a folder. */
    public static String in(Path folder, Path parkFile, String text, List<Refit> refits) {
        MappingNode root = YamlTree.moved(text, parkFile, folder);
        refits.forEach(refit -> apply(refit, root));
        return HEADING + YamlTree.write(root, 120);
    }

    /** The file's own text with the new figures. Its comments and layout stay, unless aliases are in the way. */
    public static String edited(String text, List<Refit> refits) {
        MappingNode root = YamlTree.expanded(text);
        refits.forEach(refit -> apply(refit, root));
        String whole = YamlTree.write(root, 120);
        String spliced = text;
        try {
            for (String device : refits.stream().map(Refit::device).distinct().toList()) {
                spliced = YamlSplice.replace(spliced, entry(YamlTree.parse(spliced), device), entry(root, device));
            }
            return YamlTree.same(spliced, whole) ? spliced : whole;
        } catch (YamlEngineException | NoSuchElementException mergedFromElsewhere) {
            return whole;
        }
    }

    private static MappingNode entry(MappingNode root, String device) {
        return child(root, "devices").flatMap(devices -> child(devices, device)).orElseThrow();
    }

    private static void apply(Refit refit, MappingNode root) {
        MappingNode entry = entry(root, refit.device());
        MappingNode device = child(entry, "model").orElse(entry);
        List<NodeTuple> before = List.copyOf(device.getValue());
        Optional<MappingNode> mode = child(device, "modes").flatMap(modes -> child(modes, refit.mode()));
        MappingNode keys = mode.orElse(device);
        double units = get(device, "units")
                .map(node -> Double.valueOf(((ScalarNode) node).getValue()))
                .orElse(1.0);
        refit.keys().forEach((key, value) -> {
            switch (key) {
                case "outputs" -> outputs(keys, mode.isPresent() ? "" : refit.mode(), (Map<?, ?>) value);
                case "part_load" ->
                    replace(keys, key, value, "outputs", "efficiency", "cop", "curve", "curve_segments");
                case "cop_curve" -> replace(keys, key, value, "cop");
                case "unit_kw" -> put(keys, "capacity_kw", node(value));
                case "capacity_kw", "capacity_kwh" -> put(keys, key, node((double) value / units));
                case "charge_kw", "discharge_kw" -> {
                    if (get(keys, key).isEmpty()) {
                        put(
                                keys,
                                "c_rate",
                                node((double) value
                                        / (double) requireNonNull(refit.keys().get("capacity_kwh"))));
                    }
                }
                default -> put(keys, key, node(value));
            }
        });
        // What is simulated in the device's place must not change with its model.
        child(device, "actual")
                .ifPresent(actual -> before.stream()
                        .filter(old -> !device.getValue().contains(old)
                                && get(actual, name(old)).isEmpty()
                                && !(FLOW_KEYS.contains(name(old))
                                        && FLOW_KEYS.stream()
                                                .anyMatch(
                                                        key -> get(actual, key).isPresent())))
                        .forEach(old -> put(actual, name(old), old.getValueNode())));
    }

    private static void replace(MappingNode keys, String key, Object value, String... others) {
        remove(keys, others);
        put(keys, key, node(value));
    }

    /** A named device with one output has a key of its own for it. {@code mode} is that of a reversible one. */
    private static void outputs(MappingNode keys, String mode, Map<?, ?> outputs) {
        Map<String, Object> named = get(keys, "type")
                .map(type -> Catalogue.entries().get(((ScalarNode) type).getValue()))
                .orElse(Map.of());
        if (!named.containsKey("output")
                || get(keys, "outputs").isPresent()
                || get(keys, "part_load").isPresent()) {
            replace(keys, "outputs", outputs, "part_load");
        } else if (!mode.isEmpty() && mode.equals("cooling") == named.containsKey("cooling_cop")) {
            put(
                    keys,
                    mode.equals("cooling") ? "cooling_cop" : "heating_efficiency",
                    node(outputs.values().iterator().next()));
        } else {
            replace(
                    keys,
                    named.containsKey("cop") ? "cop" : "efficiency",
                    outputs.values().iterator().next(),
                    "cop_curve");
        }
    }
}
