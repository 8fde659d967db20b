package io.parktwin.internal.live;

import io.parktwin.internal.actors.FieldHost;
import io.parktwin.internal.core.field.HostReport;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Knows which processes can host wired devices, and gives each device to one of them. A node is preferred to the twin's own
 * process, since it was started to be near the hardware. Any thread may call it.
 */
public final class FieldHosts {
    /** How long a node goes without an order before it leaves its devices at their safe values. */
    public static final Duration TWIN_TIMEOUT = Duration.ofSeconds(3);

    /** Longer than that, so that a node which is only cut off has let go before another takes over. */
    private static final Duration NODE_TIMEOUT = TWIN_TIMEOUT.plusSeconds(1);

    private record Heard(HostReport report, long nanos) {}

    private final @Nullable FieldHost own;
    private final LongSupplier nanos;
    private final Map<String, Heard> nodes = new LinkedHashMap<>();
    private final Map<Integer, String> givenToNode = new HashMap<>();

    /** {@code own} is null if the twin's process hosts no devices. */
    FieldHosts(@Nullable FieldHost own, LongSupplier nanos) {
        this.own = own;
        this.nanos = nanos;
    }

    synchronized void heard(HostReport report) {
        nodes.put(report.host(), new Heard(report, nanos.getAsLong()));
    }

    /**
     * The id of the process that is to host a device; empty if there is none. The twin does not take a device back from a node
     * that has gone silent: the device stays at its safe value until a node is there again.
     */
    synchronized String hostOf(int device) {
        nodes.values().removeIf(node -> nanos.getAsLong() - node.nanos() > NODE_TIMEOUT.toNanos());
        if (!nodes.containsKey(givenToNode.get(device))) {
            nodes.values().stream()
                    .map(Heard::report)
                    .filter(node -> node.devices().contains(device))
                    .findFirst()
                    .ifPresent(node -> givenToNode.put(device, node.host()));
        }
        String node = givenToNode.get(device);
        return node != null ? nodes.containsKey(node) ? node : "" : own != null ? own.id() : "";
    }

    /** The latest report of the process that hosts a device. */
    private synchronized Optional<HostReport> report(int device) {
        String host = hostOf(device);
        return own != null && host.equals(own.id())
                ? Optional.of(own.report())
                : Optional.ofNullable(nodes.get(host)).map(Heard::report);
    }

    private synchronized String absence(int device) {
        return givenToNode.containsKey(device) ? "the node that hosts it is silent" : "no node hosts it";
    }

    /** Why a meter is not being read; empty if nothing is wrong. */
    String meterTrouble(int point, int device) {
        return report(device)
                .map(host -> host.meterTroubles().getOrDefault(point, ""))
                .orElseGet(() -> absence(device));
    }

    /** Why a device's set-point is not being written; empty if nothing is wrong. */
    String outputTrouble(int device) {
        return report(device)
                .map(host -> host.outputTroubles().getOrDefault(device, ""))
                .orElseGet(() -> absence(device));
    }
}
