package io.parktwin.internal.connectors.opcua;

import static java.util.Objects.requireNonNull;

import io.parktwin.internal.core.field.OutputCommand;
import io.parktwin.internal.core.field.OutputRange;
import io.parktwin.internal.core.field.SetPointSink;
import io.parktwin.internal.core.text.Decimals;
import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import org.eclipse.milo.opcua.stack.core.types.builtin.ExpandedNodeId;
import org.jspecify.annotations.Nullable;

/** Writes a real device's set-point, its mode, whether it runs, its safe value and its heartbeat. */
final class UaOutput implements SetPointSink {
    /** Where the parts of a command go. */
    record Nodes(
            UaServer server,
            ExpandedNodeId setPoint,
            Optional<ExpandedNodeId> heartbeat,
            Optional<ExpandedNodeId> safe,
            Optional<ExpandedNodeId> run,
            Optional<ExpandedNodeId> mode,
            OutputRange range) {}

    /** The heartbeat counts up to this, which any integer of 16 bits can hold. */
    private static final int MOST_BEATS = 30_000;

    private final Nodes nodes;
    private final UaLine line;
    private final AtomicReference<@Nullable OutputCommand> waiting = new AtomicReference<>();
    private volatile CompletableFuture<String> lastWrite = CompletableFuture.completedFuture("");
    private volatile String trouble = "";
    private int beats;

    UaOutput(Nodes nodes, UaLine line) {
        this.nodes = nodes;
        this.line = line;
    }

    @Override
    public void write(OutputCommand command) {
        if (waiting.getAndSet(command) == null) {
            lastWrite = line.submit(link -> write(link, requireNonNull(waiting.getAndSet(null))))
                    .whenComplete((reason, never) -> trouble = reason);
        }
    }

    /** A device that refuses to stop is still turned down. The heartbeat comes last, so that the device's watchdog notices a command that got through only in part. */
    private void write(UaLink link, OutputCommand command) throws IOException {
        if (command.run()) {
            if (command.mode().isPresent() && nodes.mode().isPresent()) {
                link.write(
                        nodes.mode().get(),
                        nodes.range().modes().get(command.mode().getAsInt()));
            }
            link.write(nodes.setPoint(), inUnit(command.kw()));
            write(link, nodes.run(), "1");
        } else {
            try {
                write(link, nodes.run(), "0");
            } finally {
                link.write(nodes.setPoint(), inUnit(command.kw()));
            }
        }
        write(link, nodes.safe(), inUnit(nodes.range().safeKw()));
        beats = beats % MOST_BEATS + 1;
        write(link, nodes.heartbeat(), String.valueOf(beats));
    }

    private static void write(UaLink link, Optional<ExpandedNodeId> node, String value) throws IOException {
        if (node.isPresent()) {
            link.write(node.get(), value);
        }
    }

    private String inUnit(double kw) {
        return Decimals.append(new StringBuilder(), kw / nodes.range().kwPerUnit(), 6)
                .toString();
    }

    @Override
    public String trouble() {
        return trouble;
    }

    @Override
    public boolean flush() {
        return lastWrite.join().isEmpty();
    }

    /** The session stays, for the server's other users. */
    @Override
    public void close() {}
}
