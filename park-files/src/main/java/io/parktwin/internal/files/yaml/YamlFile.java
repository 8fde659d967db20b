package io.parktwin.internal.files.yaml;

import io.parktwin.internal.core.keys.Item;
import io.parktwin.internal.core.keys.KeyFile;
import io.parktwin.internal.core.keys.KeyNode;
import io.parktwin.internal.core.problem.BadInput;
import io.parktwin.internal.core.problem.Problem;
import io.parktwin.internal.core.problem.Problems;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;

/**
 * What all values of one file share.
 *
 * @param name the file as messages name it
 * @param environment resolves {@code ${NAME}}
 */
public record YamlFile(String name, Problems problems, Map<String, String> environment, Set<Item> unstated)
        implements KeyFile {
    private static final int MOST_CHARACTERS = 32 << 20;
    private static final int MOST_LEVELS = 50;
    private static final long MOST_VALUES = 5_000_000;
    private static final int MOST_ALIASES = 10_000;

    public YamlFile(String name, Problems problems, Map<String, String> environment) {
        this(name, problems, environment, new HashSet<>());
    }

    /**
     * Parses the file's text.
     *
     * @throws BadInput if it is not YAML
     */
    public Item parse(String text) {
        LoadSettings settings = LoadSettings.builder()
                .setCodePointLimit(MOST_CHARACTERS)
                .setMaxAliasesForCollections(MOST_ALIASES)
                .build();
        try {
            refuseIfDeep(text, settings);
            Node root = new Compose(settings)
                    .composeString(text)
                    .orElseThrow(() -> bad(1, "the file is empty. `parktwin init DIR` writes one to start from."));
            expandedSize(root, new IdentityHashMap<>());
            return Item.root(this, convert(root, new IdentityHashMap<>()));
        } catch (MarkedYamlEngineException e) {
            String begun = e.getContextMark()
                    .map(mark -> " (" + e.getContext() + " from line " + (mark.getLine() + 1) + ")")
                    .orElse("");
            throw bad(
                    e.getProblemMark().map(Mark::getLine).orElse(0) + 1,
                    "not valid YAML: " + e.getProblem() + begun
                            + ". Indent with spaces, close every bracket, and put quotes around text with : # { or [ in it.");
        } catch (YamlEngineException e) {
            throw bad(0, "not valid YAML: " + e.getMessage());
        }
    }

    @Override
    public Item parseOther(String otherName, String text) {
        return new YamlFile(otherName, problems, environment).parse(text);
    }

    /** An alias becomes the same node as its anchor, so that a series which two devices share is read once. */
    private static KeyNode convert(Node yaml, IdentityHashMap<Node, KeyNode> converted) {
        KeyNode node = converted.get(yaml);
        if (node != null) {
            return node;
        }
        int line = yaml.getStartMark().map(mark -> mark.getLine() + 1).orElse(0);
        if (yaml instanceof ScalarNode scalar) {
            node = new KeyNode.Scalar(line, scalar.getValue(), !scalar.isPlain());
        } else if (yaml instanceof SequenceNode list) {
            node = new KeyNode.Sequence(
                    line,
                    list.getValue().stream()
                            .map(entry -> convert(entry, converted))
                            .toList());
        } else {
            node = new KeyNode.Mapping(
                    line,
                    ((MappingNode) yaml)
                            .getValue().stream()
                                    .map(entry -> Map.entry(
                                            convert(entry.getKeyNode(), converted),
                                            convert(entry.getValueNode(), converted)))
                                    .toList());
        }
        converted.put(yaml, node);
        return node;
    }

    /** Looks at the events, since building the tree of a very deep file would overflow the stack. */
    private void refuseIfDeep(String text, LoadSettings settings) {
        int depth = 0;
        for (org.snakeyaml.engine.v2.events.Event event : new Parse(settings).parseString(text)) {
            depth += event instanceof CollectionStartEvent ? 1 : event instanceof CollectionEndEvent ? -1 : 0;
            if (depth > MOST_LEVELS) {
                throw bad(
                        event.getStartMark().map(Mark::getLine).orElse(0) + 1,
                        "the YAML is nested more than " + MOST_LEVELS + " levels deep. A park needs about eight.");
            }
        }
    }

    /** How many values a node has once all aliases are expanded. A node that contains itself counts as too many. */
    private long expandedSize(Node node, IdentityHashMap<Node, Long> sizes) {
        if (node instanceof ScalarNode) {
            return 1;
        }
        Long size = sizes.putIfAbsent(node, MOST_VALUES + 1);
        if (size == null) {
            Stream<Node> parts = node instanceof SequenceNode list
                    ? list.getValue().stream()
                    : ((MappingNode) node)
                            .getValue().stream().flatMap(entry -> Stream.of(entry.getKeyNode(), entry.getValueNode()));
            size = 1 + parts.mapToLong(part -> expandedSize(part, sizes)).sum();
            sizes.put(node, size);
        }
        if (size > MOST_VALUES) {
            throw bad(
                    node.getStartMark().map(Mark::getLine).orElse(0) + 1,
                    "with its aliases written out, this is more than 5 million values. Name a long list once under series.");
        }
        return size;
    }

    private BadInput bad(int line, String message) {
        return new BadInput(List.of(new Problem(name, line, message)));
    }
}
