package io.parktwin.internal.files.parkfile;

import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.Investment;
import io.parktwin.internal.core.park.Park;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.snakeyaml.engine.v2.api.DumpSettings;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.api.lowlevel.Present;
import org.snakeyaml.engine.v2.api.lowlevel.Serialize;
import org.snakeyaml.engine.v2.common.ScalarStyle;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;
import org.snakeyaml.engine.v2.nodes.Tag;

/** Writes a park file anew with the sizes of a design. */
public final class DesignFile {
    public static final String HEADING = "# Written by parktwin plan: the park with the sizes that it chose.\n";

    private static final Set<String> PATH_KEYS = Set.of("file", "urdb", "weather", "config", "model_file", "ca_file");

    private DesignFile() {}

    /**
     * The text of the new park file, to be saved in {@code folder}. Paths are rewritten relative to that folder, and
     * the price of unserved energy is written out so that it stays the same.
     */
    public static String of(LoadedPark loaded, double[] design, Path folder) {
        Node read = new Compose(LoadSettings.builder()
                        .setCodePointLimit(Integer.MAX_VALUE)
                        .setMaxAliasesForCollections(Integer.MAX_VALUE)
                        .build())
                .composeString(loaded.text())
                .orElseThrow();
        Path source = Objects.requireNonNullElse(
                loaded.path().toAbsolutePath().normalize().getParent(), Path.of(""));
        MappingNode root = (MappingNode) copy(read, "", path -> relativePath(folder, source, path));
        Park park = loaded.study().park();
        MappingNode devices = child(root, "devices").orElseThrow();
        for (int i = 0; i < design.length; i++) {
            Investment investment = loaded.planning().investments().get(i);
            if (investment.isOpen() || design[i] != investment.standing()) {
                Device device = park.devices().get(investment.device());
                MappingNode entry = child(devices, device.name()).orElseThrow();
                MappingNode keys = child(entry, "model").orElse(entry);
                write(investment, design[i], device, keys);
            }
        }
        set(root, "name", park.name());
        set(root, "unserved_price", plain(park.unservedPrice()));
        DumpSettings settings = DumpSettings.builder().setWidth(120).build();
        return HEADING
                + new Present(settings)
                        .emitToString(new Serialize(settings).serializeOne(root).iterator());
    }

    private static void write(Investment investment, double choice, Device device, MappingNode keys) {
        if (investment.figure() == Investment.Figure.POWER) {
            keys.getValue().removeIf(entry -> name(entry).equals("c_rate"));
            List.of("charge_kw", "discharge_kw").forEach(key -> set(keys, key, plain(choice)));
        } else if (investment.figure() == Investment.Figure.CONTRACT) {
            child(keys, "import").stream()
                    .flatMap(imports -> imports.getValue().stream())
                    .filter(entry -> name(entry).equals("demand_charges"))
                    .flatMap(charges -> ((SequenceNode) charges.getValueNode()).getValue().stream())
                    .flatMap(charge -> child((MappingNode) charge, "contract").stream())
                    .forEach(contract -> set(contract, "kw", plain(choice)));
        } else {
            Investment.Size size = investment.size(choice);
            size.capacity()
                    .ifPresent(capacity ->
                            set(keys, device.asStore().isPresent() ? "capacity_kwh" : "capacity_kw", plain(capacity)));
            size.units().ifPresent(units -> set(keys, "units", String.valueOf(units)));
        }
    }

    private static String plain(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }

    private static String relativePath(Path from, Path source, String path) {
        if (path.startsWith("${")) {
            return path;
        }
        Path target = source.resolve(path.replace('\\', '/')).normalize();
        try {
            return from.toRealPath().relativize(target).toString().replace('\\', '/');
        } catch (IOException | IllegalArgumentException onAnotherDrive) {
            return target.toString();
        }
    }

    /** A deep copy with YAML aliases and merges expanded, so that changing one device changes no other. */
    private static Node copy(Node node, String key, UnaryOperator<String> paths) {
        if (node instanceof ScalarNode scalar) {
            return PATH_KEYS.contains(key)
                    ? scalar(paths.apply(scalar.getValue()))
                    : new ScalarNode(scalar.getTag(), scalar.getValue(), scalar.getScalarStyle());
        } else if (node instanceof SequenceNode list) {
            return new SequenceNode(
                    Tag.SEQ,
                    list.getValue().stream()
                            .map(entry -> copy(entry, "", paths))
                            .toList(),
                    list.getFlowStyle());
        }
        Map<String, NodeTuple> entries = new LinkedHashMap<>();
        addAll((MappingNode) node, entries);
        return new MappingNode(
                Tag.MAP,
                entries.entrySet().stream()
                        .map(entry -> new NodeTuple(
                                copy(entry.getValue().getKeyNode(), "", paths),
                                copy(entry.getValue().getValueNode(), entry.getKey(), paths)))
                        .collect(Collectors.toCollection(ArrayList::new)),
                ((MappingNode) node).getFlowStyle());
    }

    private static void addAll(MappingNode mapping, Map<String, NodeTuple> entries) {
        mapping.getValue().stream()
                .filter(entry -> !name(entry).equals("<<"))
                .forEach(entry -> entries.putIfAbsent(name(entry), entry));
        mapping.getValue().stream()
                .filter(entry -> name(entry).equals("<<"))
                .flatMap(entry -> entry.getValueNode() instanceof SequenceNode several
                        ? several.getValue().stream()
                        : Stream.of(entry.getValueNode()))
                .forEach(merged -> addAll((MappingNode) merged, entries));
    }

    private static String name(NodeTuple entry) {
        return ((ScalarNode) entry.getKeyNode()).getValue();
    }

    private static Optional<MappingNode> child(MappingNode mapping, String key) {
        return mapping.getValue().stream()
                .filter(entry -> name(entry).equals(key) && entry.getValueNode() instanceof MappingNode)
                .map(entry -> (MappingNode) entry.getValueNode())
                .findFirst();
    }

    /** Sets a key. An existing {@code name} is left as written, since it may refer to an environment variable. */
    private static void set(MappingNode mapping, String key, String value) {
        int at = mapping.getValue().stream().map(DesignFile::name).toList().indexOf(key);
        NodeTuple entry = new NodeTuple(scalar(key), scalar(value));
        if (at < 0) {
            mapping.getValue().add(Math.min(1, mapping.getValue().size()), entry);
        } else if (!key.equals("name")) {
            mapping.getValue().set(at, entry);
        }
    }

    private static ScalarNode scalar(String text) {
        return new ScalarNode(
                text.matches("0|[1-9]\\d*") ? Tag.INT : text.matches("\\d+\\.\\d+") ? Tag.FLOAT : Tag.STR,
                text,
                ScalarStyle.PLAIN);
    }
}
