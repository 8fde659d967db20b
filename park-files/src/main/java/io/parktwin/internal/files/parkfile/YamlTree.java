package io.parktwin.internal.files.parkfile;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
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
import org.snakeyaml.engine.v2.common.FlowStyle;
import org.snakeyaml.engine.v2.common.ScalarStyle;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;
import org.snakeyaml.engine.v2.nodes.Tag;

/** A park file as a tree that can be changed and written anew. Its comments are lost. */
final class YamlTree {
    private static final Set<String> PATH_KEYS = Set.of("file", "urdb", "weather", "config", "model_file", "ca_file");

    private static final LoadSettings LOADING = LoadSettings.builder()
            .setCodePointLimit(Integer.MAX_VALUE)
            .setMaxAliasesForCollections(Integer.MAX_VALUE)
            .build();

    private YamlTree() {}

    /** As it is written, with the place of each node in the text. */
    static MappingNode parse(String text) {
        return (MappingNode) new Compose(LOADING).composeString(text).orElseThrow();
    }

    static MappingNode expanded(String text) {
        return (MappingNode) copy(parse(text), "", path -> path);
    }

    /** The same for a park file that is to be saved in another folder. Its paths lead to the same files from there. */
    static MappingNode moved(String text, Path parkFile, Path folder) {
        Path source =
                Objects.requireNonNullElse(parkFile.toAbsolutePath().normalize().getParent(), Path.of(""));
        return (MappingNode) copy(parse(text), "", path -> relativePath(folder, source, path));
    }

    static String write(Node node, int width) {
        DumpSettings settings = DumpSettings.builder().setWidth(width).build();
        return new Present(settings)
                .emitToString(new Serialize(settings).serializeOne(node).iterator());
    }

    /** Whether two texts say the same, in whatever order and style. */
    static boolean same(String text, String other) {
        return Objects.equals(
                new org.snakeyaml.engine.v2.api.Load(LOADING).loadFromString(text),
                new org.snakeyaml.engine.v2.api.Load(LOADING).loadFromString(other));
    }

    /** Of a number, a list or a map, written on one line. Numbers get four significant digits. */
    static Node node(Object value) {
        if (value instanceof Map<?, ?> map) {
            return new MappingNode(
                    Tag.MAP,
                    map.entrySet().stream()
                            .map(entry -> new NodeTuple(scalar(String.valueOf(entry.getKey())), node(entry.getValue())))
                            .collect(Collectors.toCollection(ArrayList::new)),
                    FlowStyle.FLOW);
        } else if (value instanceof List<?> list) {
            return new SequenceNode(Tag.SEQ, list.stream().map(YamlTree::node).toList(), FlowStyle.FLOW);
        }
        return scalar(new BigDecimal(((Number) value).doubleValue(), new MathContext(4))
                .stripTrailingZeros()
                .toPlainString());
    }

    static Optional<Node> get(MappingNode mapping, String key) {
        return mapping.getValue().stream()
                .filter(entry -> name(entry).equals(key))
                .map(NodeTuple::getValueNode)
                .findFirst();
    }

    /** A key that is new comes last. */
    static void put(MappingNode mapping, String key, Node value) {
        int at = mapping.getValue().stream().map(YamlTree::name).toList().indexOf(key);
        if (at < 0) {
            mapping.getValue().add(new NodeTuple(scalar(key), value));
        } else {
            mapping.getValue().set(at, new NodeTuple(scalar(key), value));
        }
    }

    static void remove(MappingNode mapping, String... keys) {
        mapping.getValue().removeIf(entry -> List.of(keys).contains(name(entry)));
    }

    static String plain(double number) {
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

    static String name(NodeTuple entry) {
        return ((ScalarNode) entry.getKeyNode()).getValue();
    }

    static Optional<MappingNode> child(MappingNode mapping, String key) {
        return mapping.getValue().stream()
                .filter(entry -> name(entry).equals(key) && entry.getValueNode() instanceof MappingNode)
                .map(entry -> (MappingNode) entry.getValueNode())
                .findFirst();
    }

    /** Sets a key. An existing {@code name} is left as written, since it may refer to an environment variable. */
    static void set(MappingNode mapping, String key, String value) {
        int at = mapping.getValue().stream().map(YamlTree::name).toList().indexOf(key);
        NodeTuple entry = new NodeTuple(scalar(key), scalar(value));
        if (at < 0) {
            mapping.getValue().add(Math.min(1, mapping.getValue().size()), entry);
        } else if (!key.equals("name")) {
            mapping.getValue().set(at, entry);
        }
    }

    private static ScalarNode scalar(String text) {
        return new ScalarNode(
                text.matches("0|-?[1-9]\\d*") ? Tag.INT : text.matches("-?\\d+\\.\\d+") ? Tag.FLOAT : Tag.STR,
                text,
                ScalarStyle.PLAIN);
    }
}
