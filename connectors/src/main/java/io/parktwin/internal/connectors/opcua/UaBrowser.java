package io.parktwin.internal.connectors.opcua;

import static java.util.Objects.requireNonNull;

import io.parktwin.internal.core.problem.RunFailure;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.ExpandedNodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned;
import org.eclipse.milo.opcua.stack.core.types.enumerated.BrowseDirection;
import org.eclipse.milo.opcua.stack.core.types.enumerated.BrowseResultMask;
import org.eclipse.milo.opcua.stack.core.types.enumerated.NodeClass;
import org.eclipse.milo.opcua.stack.core.types.structured.BrowseDescription;
import org.eclipse.milo.opcua.stack.core.types.structured.BrowseResult;
import org.eclipse.milo.opcua.stack.core.types.structured.ReferenceDescription;

/** Lists the variables of an OPC UA server, for commissioning. It only reads. */
final class UaBrowser {
    private static final int MOST_NODES = 2000;
    private static final int MOST_CHARS = 40;

    private record Place(String path, NodeId node) {}

    private UaBrowser() {}

    /** A row for each variable below a node, after the head. The standard's own nodes are left out.
     *
     * @throws RunFailure if the server cannot be read
     */
    static List<List<String>> table(UaServer server, ExpandedNodeId top) {
        List<List<String>> rows = new ArrayList<>(List.of(List.of("path", "node", "type", "value", "quality")));
        try (UaLink link = new UaLink(server)) {
            Deque<Place> open = new ArrayDeque<>(List.of(new Place("", link.id(top))));
            Set<NodeId> seen = new HashSet<>();
            while (!open.isEmpty() && seen.size() < MOST_NODES) {
                Place place = open.remove();
                for (ReferenceDescription child : children(link, place.node())) {
                    NodeId node = link.id(child.getNodeId());
                    if (node.getNamespaceIndex().intValue() != 0 && seen.size() < MOST_NODES && seen.add(node)) {
                        String path = (place.path().isEmpty() ? "" : place.path() + "/")
                                + child.getBrowseName().getName();
                        open.add(new Place(path, node));
                        if (child.getNodeClass() == NodeClass.Variable) {
                            rows.add(Stream.concat(
                                            Stream.of(path, node.toParseableString()),
                                            cells(link.read(List.of(child.getNodeId()))
                                                            .get(0))
                                                    .stream())
                                    .toList());
                        }
                    }
                }
            }
            if (seen.size() == MOST_NODES) {
                rows.add(List.of("There are more. Begin further down with --node.", "", "", "", ""));
            }
            return rows;
        } catch (IOException e) {
            throw new RunFailure(e.getMessage() + ".", e);
        }
    }

    /** Its type, its value and its quality. */
    static List<String> cells(DataValue value) {
        Object held = value.getValue().getValue();
        String text = held == null ? "" : held.getClass().isArray() ? "a list" : held.toString();
        return List.of(
                value.getValue().getDataType().map(Enum::name).orElse(""),
                text.substring(0, Math.min(text.length(), MOST_CHARS)),
                value.getStatusCode().isGood() ? "Good" : UaLink.words(value.getStatusCode()));
    }

    private static List<ReferenceDescription> children(UaLink link, NodeId node) throws IOException {
        List<ReferenceDescription> children = new ArrayList<>();
        BrowseResult page = link.await(link.client()
                .browseAsync(new BrowseDescription(
                        node,
                        BrowseDirection.Forward,
                        NodeIds.HierarchicalReferences,
                        true,
                        Unsigned.uint(NodeClass.Object.getValue() | NodeClass.Variable.getValue()),
                        Unsigned.uint(BrowseResultMask.All.getValue()))));
        if (page.getStatusCode().isBad()) {
            throw new IOException("The server cannot browse " + node.toParseableString() + " ("
                    + UaLink.words(page.getStatusCode()) + ")");
        }
        while (true) {
            Collections.addAll(children, Objects.requireNonNullElse(page.getReferences(), new ReferenceDescription[0]));
            ByteString more = page.getContinuationPoint();
            if (more.isNullOrEmpty() || children.size() >= MOST_NODES) {
                return children;
            }
            page = requireNonNull(link.await(link.client().browseNextAsync(false, List.of(more)))
                    .getResults())[0];
        }
    }
}
