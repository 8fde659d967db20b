package io.parktwin.internal.connectors.opcua;

import static java.util.Objects.requireNonNull;

import io.parktwin.internal.core.field.DeviceProtocol;
import io.parktwin.internal.core.field.OutputRange;
import io.parktwin.internal.core.field.PointSource;
import io.parktwin.internal.core.field.SetPointSink;
import io.parktwin.internal.core.keys.Item;
import io.parktwin.internal.core.keys.Section;
import io.parktwin.internal.core.problem.BadInput;
import io.parktwin.internal.core.text.Suggestions;
import java.io.IOException;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.UaRuntimeException;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.ExpandedNodeId;

/** OPC UA: meters that are subscribed to, and set-points that are written. */
public final class UaProtocol implements DeviceProtocol {
    private static final String NODE_FORM = "a node's id in quotes, like \"ns=2;s=Grid.Power\" or \"ns=3;i=1002\"";

    private final Map<String, UaServer> servers = new TreeMap<>();
    private final Map<Integer, UaMeters.Watched> meters = new HashMap<>();
    private final Map<Integer, UaOutput.Nodes> outputs = new HashMap<>();
    private final Set<List<Object>> written = new HashSet<>();
    private final Map<UaServer, UaLine> lines = new ConcurrentHashMap<>();

    @Override
    public String key() {
        return "opcua";
    }

    @Override
    public void readSettings(Section live, String folder, ZoneId zone) {
        live.sectionOrEmpty(key())
                .entries()
                .forEach((name, item) -> servers.put(name, UaServer.read(item.section(), folder)));
    }

    /** An address that a named server has gets that server's security and login. */
    private Optional<UaServer> named(String text) {
        return Optional.ofNullable(servers.get(text))
                .or(() -> servers.values().stream()
                        .filter(server -> server.url().equals(text))
                        .findFirst())
                .or(() -> Optional.of(text).filter(UaServer::isUrl).map(UaServer::open));
    }

    private Optional<UaServer> server(Section entry) {
        return entry.get(key())
                .map(item -> item.parsed(
                                this::named,
                                "an address like opc.tcp://HOST:4840, or a name under live.opcua"
                                        + (servers.isEmpty() ? "" : ": " + Suggestions.list(servers.keySet())))
                        .orElse(UaServer.open("")));
    }

    private static Optional<ExpandedNodeId> parse(String text) {
        try {
            return Optional.of(ExpandedNodeId.parse(text));
        } catch (UaRuntimeException | IllegalArgumentException notOne) {
            return Optional.empty();
        }
    }

    private static ExpandedNodeId node(Item item) {
        return item.parsed(UaProtocol::parse, NODE_FORM).orElse(ExpandedNodeId.NULL_VALUE);
    }

    private static ExpandedNodeId ownNode(Section entry) {
        return entry.require("node", "\"ns=2;s=Grid.Power\", or the id that parktwin probe --browse shows")
                .map(UaProtocol::node)
                .orElse(ExpandedNodeId.NULL_VALUE);
    }

    @Override
    public OptionalDouble readMeter(int point, Section meter) {
        Optional<UaMeters.Watched> watched = server(meter)
                .map(server ->
                        new UaMeters.Watched(point, server, ownNode(meter), meter.fractionalSeconds("every", 1)));
        watched.ifPresent(found -> meters.put(point, found));
        return watched.stream().mapToDouble(UaMeters.Watched::everySeconds).findFirst();
    }

    @Override
    public Optional<Switches> readOutput(int channel, Section output, OutputRange range) {
        return server(output).map(server -> {
            Function<String, Optional<ExpandedNodeId>> claimed =
                    key -> output.get(key).map(UaProtocol::node).filter(node -> {
                        if (node.isNotNull() && !written.add(List.of(server, node))) {
                            output.error(
                                    key,
                                    key + " is written by another key already. Give each value a node of its own.");
                        }
                        return true;
                    });
            output.require("node", "\"ns=2;s=Battery.SetPoint\"");
            outputs.put(
                    channel,
                    new UaOutput.Nodes(
                            server,
                            claimed.apply("node").orElse(ExpandedNodeId.NULL_VALUE),
                            claimed.apply("heartbeat_node"),
                            claimed.apply("safe_node"),
                            claimed.apply("run_node"),
                            claimed.apply("mode_node"),
                            range));
            return new Switches(output.get("run_node"), output.get("mode_node"));
        });
    }

    private UaLine line(UaServer server) {
        return lines.computeIfAbsent(server, UaLine::new);
    }

    @Override
    public PointSource openMeters(String client, List<Integer> points, PointSource.Receiver receiver) {
        return new UaMeters(points.stream().map(meters::get).toList(), this::line, receiver);
    }

    @Override
    public SetPointSink openOutput(String client, int channel) {
        UaOutput.Nodes nodes = requireNonNull(outputs.get(channel));
        return new UaOutput(nodes, line(nodes.server()));
    }

    @Override
    public Optional<Probe> probe(int point) {
        UaMeters.Watched meter = requireNonNull(meters.get(point));
        String address = meter.server() + ", node " + meter.node().toParseableString();
        try (UaLink link = new UaLink(meter.server())) {
            DataValue value = link.read(List.of(meter.node())).get(0);
            List<String> cells = UaBrowser.cells(value);
            return Optional.of(new Probe(
                    address,
                    List.of(List.of("type", "value", "quality"), cells),
                    cells.get(0),
                    UaValues.number(value),
                    UaValues.objection(value).isEmpty() ? "" : UaValues.objection(value) + ". Check node."));
        } catch (IOException e) {
            return Optional.of(new Probe(address, List.of(), "", Double.NaN, e.getMessage() + "."));
        }
    }

    @Override
    public Optional<List<List<String>>> browse(String address, List<Integer> units, String node) {
        return named(address)
                .map(server -> UaBrowser.table(
                        server,
                        node.isEmpty()
                                ? NodeIds.ObjectsFolder.expanded()
                                : parse(node)
                                        .orElseThrow(() ->
                                                new BadInput("--node is \"" + node + "\". Write " + NODE_FORM + "."))));
    }

    @Override
    public void close() {
        lines.values().forEach(UaLine::close);
        lines.clear();
    }
}
