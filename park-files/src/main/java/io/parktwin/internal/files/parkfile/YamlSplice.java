package io.parktwin.internal.files.parkfile;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.snakeyaml.engine.v2.common.FlowStyle;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.SequenceNode;
import org.snakeyaml.engine.v2.nodes.Tag;

/** Changes some keys of a YAML text, and leaves the rest of it as it is written. */
final class YamlSplice {
    private YamlSplice() {}

    /** The text with one of its sets of keys, as parsed from it, made like another. */
    static String replace(String text, MappingNode old, MappingNode wanted) {
        StringBuilder out = new StringBuilder(text);
        if (old.getFlowStyle() == FlowStyle.FLOW) {
            return out.replace(start(text, old), end(text, old), line(wanted)).toString();
        }
        String newLine = text.contains("\r\n") ? "\r\n" : "\n";
        String indent = " "
                .repeat(old.getValue()
                        .get(0)
                        .getKeyNode()
                        .getStartMark()
                        .orElseThrow()
                        .getColumn());
        out.insert(
                lineEnd(text, end(text, old)),
                wanted.getValue().stream()
                        .filter(entry -> YamlTree.get(old, YamlTree.name(entry)).isEmpty())
                        .map(entry -> newLine + indent + YamlTree.name(entry) + ": " + line(entry.getValueNode()))
                        .collect(Collectors.joining()));
        // From the last key to the first, so that the places of those before stay right.
        for (int i = old.getValue().size() - 1; i >= 0; i--) {
            NodeTuple entry = old.getValue().get(i);
            Optional<String> value = YamlTree.get(wanted, YamlTree.name(entry)).map(YamlSplice::line);
            if (value.isEmpty()) {
                out.delete(
                        text.lastIndexOf(newLine, start(text, entry.getKeyNode())),
                        lineEnd(text, end(text, entry.getValueNode())));
            } else if (!value.get().equals(line(entry.getValueNode()))) {
                out.replace(end(text, entry.getKeyNode()), end(text, entry.getValueNode()), ": " + value.get());
            }
        }
        return out.toString();
    }

    /** Within brackets, everything is written on one line. */
    private static String line(Node node) {
        String list = YamlTree.write(new SequenceNode(Tag.SEQ, List.of(node), FlowStyle.FLOW), Integer.MAX_VALUE)
                .strip();
        return list.substring(1, list.length() - 1);
    }

    private static int start(String text, Node node) {
        return text.offsetByCodePoints(0, node.getStartMark().orElseThrow().getIndex());
    }

    /** A block ends with its last value, and not with the comments after that. */
    private static int end(String text, Node node) {
        if (node instanceof MappingNode keys && keys.getFlowStyle() == FlowStyle.BLOCK) {
            return end(text, keys.getValue().get(keys.getValue().size() - 1).getValueNode());
        } else if (node instanceof SequenceNode list && list.getFlowStyle() == FlowStyle.BLOCK) {
            return end(text, list.getValue().get(list.getValue().size() - 1));
        }
        return text.offsetByCodePoints(0, node.getEndMark().orElseThrow().getIndex());
    }

    private static int lineEnd(String text, int from) {
        return IntStream.range(from, text.length())
                .filter(at -> text.charAt(at) == '\n' || text.charAt(at) == '\r')
                .findFirst()
                .orElse(text.length());
    }
}
