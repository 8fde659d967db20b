package io.parktwin.internal.actors;

import io.parktwin.internal.core.field.Field;
import io.parktwin.internal.core.field.Order;
import io.parktwin.internal.core.field.OutputCommand;
import io.parktwin.internal.core.field.PointSource;
import io.parktwin.internal.core.field.SetPointSink;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The part of a device's actor that talks to the field: it reads the device's meters and writes its set-points. It is connected
 * only while the twin's orders name this process. Its actor calls it, one call at a time; any thread may read its troubles.
 */
final class Hardware {
    private static final long CATCH_UP_NANOS = TimeUnit.SECONDS.toNanos(1);

    private final int device;
    private final Field field;
    private final FieldHost.Settings host;
    private final Map<Integer, PointSource> sources = new ConcurrentHashMap<>();

    /** By channel; none while the output is closed. */
    private volatile List<SetPointSink> sinks = List.of();

    private volatile boolean handedOver;
    private boolean inControl;
    private boolean connected;
    private long lastOrderNanos;
    private long lastCheckNanos = System.nanoTime();

    Hardware(int device, Field field, FieldHost.Settings host) {
        this.device = device;
        this.field = field;
        this.host = host;
    }

    void follow(Order order) {
        if (!order.host().equals(host.id())) {
            // The twin has given the device to another process, whose set-points a safe value from here would only
            // disturb.
            closeOutput();
            closeMeters();
            return;
        }
        lastOrderNanos = System.nanoTime();
        openMeters();
        inControl = order.action() != Order.Action.WATCH;
        field.output(device).ifPresent(output -> {
            if (inControl) {
                openOutput(output);
                write(order.action() == Order.Action.SAFE ? output.safeCommands() : output.commands(order.setPoints()));
            } else {
                leaveSafe();
            }
        });
    }

    /** Lets go of the device if the twin has been silent for too long. A safe value that did not get through is sent again. */
    void checkTwin() {
        long now = System.nanoTime();
        if (now - lastCheckNanos > host.twinTimeout().toNanos()
                && now - lastOrderNanos > host.twinTimeout().toNanos()) {
            // This process stood still, and another may have the device by now. The orders that are waiting will tell.
            lastOrderNanos = now - host.twinTimeout().toNanos() + CATCH_UP_NANOS;
        }
        lastCheckNanos = now;
        if (connected && now - lastOrderNanos > host.twinTimeout().toNanos()) {
            host.monitor()
                    .warning("The twin is silent, so "
                            + host.park().devices().get(device).name()
                            + (inControl ? " goes to its safe value." : " is no longer read."));
            inControl = false;
            closeMeters();
        }
        if (!inControl) {
            leaveSafe();
        }
    }

    /** Has {@link #close} leave the device at its last set-point, since a twin is about to take it over. Any thread may call it. */
    void handOver() {
        handedOver = true;
    }

    void close() {
        if (!handedOver) {
            leaveSafe();
        }
        closeOutput();
        closeMeters();
    }

    private void leaveSafe() {
        if (!sinks.isEmpty()) {
            write(field.output(device).orElseThrow().safeCommands());
            boolean allSafe = true;
            for (SetPointSink sink : sinks) {
                allSafe &= sink.flush();
            }
            if (allSafe) {
                closeOutput();
            }
        }
    }

    private void openOutput(Field.Output output) {
        if (sinks.isEmpty()) {
            List<SetPointSink> opened = new ArrayList<>();
            for (Field.Output.Channel channel : output.channels()) {
                String client = host.run() + "-" + device + (opened.isEmpty() ? "" : "-" + opened.size());
                opened.add(channel.protocol().openOutput(client, channel.index()));
            }
            sinks = List.copyOf(opened);
        }
    }

    private void write(List<OutputCommand> commands) {
        for (int unit = 0; unit < commands.size(); unit++) {
            sinks.get(unit).write(commands.get(unit));
        }
    }

    private void openMeters() {
        if (connected) {
            return;
        }
        connected = true;
        if (!host.twinTimeout().equals(FieldHost.NEVER)) {
            host.monitor().note("Hosting " + host.park().devices().get(device).name() + ".");
        }
        List<Field.Input> inputs = field.inputs();
        IntStream.range(0, inputs.size())
                .filter(p -> inputs.get(p).device() == device
                        && inputs.get(p).protocol().isPresent())
                .boxed()
                .collect(Collectors.groupingBy(p -> inputs.get(p).protocol().orElseThrow()))
                .forEach((protocol, points) -> {
                    PointSource source = protocol.openMeters(host.run() + "-meters-" + device, points, host.receiver());
                    points.forEach(point -> sources.put(point, source));
                });
    }

    private void closeMeters() {
        sources.values().stream().distinct().forEach(PointSource::close);
        sources.clear();
        connected = false;
    }

    private void closeOutput() {
        sinks.forEach(SetPointSink::close);
        sinks = List.of();
        inControl = false;
    }

    void addTroubles(Map<Integer, String> byPoint, Map<Integer, String> byDevice) {
        sources.forEach((point, source) -> byPoint.put(point, source.trouble(point)));
        List<SetPointSink> open = sinks;
        List<String> troubles = new ArrayList<>();
        for (int unit = 0; unit < open.size(); unit++) {
            String trouble = open.get(unit).trouble();
            if (!trouble.isEmpty()) {
                troubles.add(open.size() == 1 ? trouble : "for its unit " + (unit + 1) + ", " + trouble);
            }
        }
        byDevice.put(device, String.join("; ", troubles));
    }
}
