package io.parktwin.internal.connectors.opcua;

import io.parktwin.internal.core.field.PointSource;
import io.parktwin.internal.core.live.Reading;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.milo.opcua.sdk.client.subscriptions.OpcUaMonitoredItem;
import org.eclipse.milo.opcua.sdk.client.subscriptions.OpcUaSubscription;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.ExpandedNodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.jspecify.annotations.Nullable;

/** Subscribes to some variables of one server. A subscription says nothing of a value that stays the same, so a quiet one is also read now and then. */
final class UaMeters implements PointSource {
    /** A meter's variable, and how long it may be quiet. */
    record Watched(int point, UaServer server, ExpandedNodeId node, double everySeconds) {}

    private static final double LONGEST_SAMPLING_SECONDS = 0.25;

    private final Receiver receiver;
    private final Map<Integer, String> troubles = new ConcurrentHashMap<>();
    private final Map<Integer, Long> heardNanos = new ConcurrentHashMap<>();
    private final List<Group> groups = new ArrayList<>();
    private volatile boolean closed;

    UaMeters(List<Watched> meters, Function<UaServer, UaLine> lines, Receiver receiver) {
        this.receiver = receiver;
        meters.stream()
                .collect(Collectors.groupingBy(meter -> List.of(meter.server(), meter.everySeconds())))
                .values()
                .forEach(members ->
                        groups.add(new Group(members, lines.apply(members.get(0).server()))));
    }

    private void take(Watched meter, DataValue value) {
        if (!closed) {
            heardNanos.put(meter.point(), System.nanoTime());
            troubles.put(meter.point(), UaValues.objection(value));
            var unused =
                    receiver.accept(List.of(new Reading(meter.point(), receiver.millis(), UaValues.number(value))));
        }
    }

    @Override
    public String trouble(int point) {
        return troubles.getOrDefault(point, "");
    }

    @Override
    public void close() {
        closed = true;
        groups.forEach(Group::close);
    }

    /** The meters that share a subscription. */
    private final class Group {
        private final List<Watched> meters;
        private final UaLine line;
        private final double everySeconds;
        private final Future<?> turns;
        private volatile @Nullable OpcUaSubscription subscription;

        Group(List<Watched> meters, UaLine line) {
            this.meters = meters;
            this.line = line;
            this.everySeconds = meters.get(0).everySeconds();
            this.turns = line.repeat(everySeconds, this::turn, failure -> {
                if (!failure.isEmpty()) {
                    meters.forEach(meter -> troubles.put(meter.point(), failure));
                }
            });
        }

        @SuppressWarnings("ReferenceEquality")
        private void turn(UaLink link) throws IOException {
            long now = System.nanoTime();
            List<Watched> quiet = meters.stream()
                    .filter(meter -> !heardNanos.containsKey(meter.point())
                            || (double) (now - heardNanos.getOrDefault(meter.point(), now)) >= 0.9e9 * everySeconds)
                    .toList();
            List<DataValue> values = quiet.isEmpty()
                    ? List.of()
                    : link.read(quiet.stream().map(Watched::node).toList());
            IntStream.range(0, quiet.size()).forEach(i -> take(quiet.get(i), values.get(i)));
            OpcUaSubscription current = subscription;
            if (current == null || current.getClient() != link.client()) {
                subscribe(link);
            }
        }

        /** A server that takes no subscription, or not every variable, is still read. */
        private void subscribe(UaLink link) throws IOException {
            double millis = 1000 * Math.min(LONGEST_SAMPLING_SECONDS, everySeconds);
            OpcUaSubscription made = new OpcUaSubscription(link.client(), millis);
            made.setSubscriptionListener(new OpcUaSubscription.SubscriptionListener() {
                @Override
                public void onTransferFailed(OpcUaSubscription lost, StatusCode status) {
                    subscription = null;
                }

                @Override
                public void onStatusChanged(OpcUaSubscription lost, StatusCode status) {
                    subscription = null;
                }
            });
            for (Watched meter : meters) {
                OpcUaMonitoredItem item = OpcUaMonitoredItem.newDataItem(link.id(meter.node()));
                item.setSamplingInterval(millis);
                item.setDataValueListener((same, value) -> take(meter, value));
                made.addMonitoredItem(item);
            }
            subscription = made;
            link.await(made.createAsync()
                    .thenRunAsync(made::createMonitoredItems)
                    .toCompletableFuture()
                    .handle((done, refused) -> true));
        }

        void close() {
            turns.cancel(false);
            var unused =
                    line.submit(link -> Optional.ofNullable(subscription).ifPresent(OpcUaSubscription::deleteAsync));
        }
    }
}
