package io.parktwin.internal.live;

import io.parktwin.internal.actors.Actors;
import io.parktwin.internal.actors.Deployment;
import io.parktwin.internal.actors.FieldHost;
import io.parktwin.internal.actors.TwinClock;
import io.parktwin.internal.core.field.Field;
import io.parktwin.internal.core.field.Gateway;
import io.parktwin.internal.core.live.Alarm;
import io.parktwin.internal.core.live.Journal;
import io.parktwin.internal.core.live.Status;
import io.parktwin.internal.core.step.DeviceModel;
import io.parktwin.internal.core.step.Exchange;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A live twin's connections: to its device actors wherever they live, and to the programs that talk to it. */
public final class Links implements AutoCloseable {
    private final LivePark live;
    private final Resources opened = new Resources();
    private final List<Gateway> gateways = new CopyOnWriteArrayList<>();
    private final @Nullable FieldHost own;
    private final FieldHosts hosts;
    private final Exchange exchange;
    private final Actuators actuators;

    Links(LivePark live, LiveSetup setup, Actors actors, InputChannel inputs, Journal journal, TwinClock clock) {
        this.live = live;
        Field field = live.field();
        try {
            field.protocols().forEach(opened::keep);
            opened.keep(actors);
            field.protocols()
                    .forEach(protocol -> protocol.openGateway(setup.name(), inputs)
                            .map(opened::keep)
                            .ifPresent(gateways::add));
            Optional<LiveSetup.Network> cluster = setup.cluster();
            cluster.ifPresent(
                    kafka -> gateways.add(opened.keep(kafka.forecasts().apply(inputs))));
            boolean hostsDevices = cluster.map(LiveSetup.Network::hostsDevices).orElse(true);
            own = hostsDevices
                    ? new FieldHost(
                            field,
                            device -> true,
                            new FieldHost.Settings(
                                    "twin", setup.name(), live.park(), inputs, FieldHost.NEVER, setup.monitor()))
                    : null;
            hosts = new FieldHosts(own, System::nanoTime);
            exchange = actors.deploy(new Deployment(
                    DeviceModel.of(live.study(), setup.coSimulations()),
                    cluster.map(LiveSetup.Network::transport).orElse(null),
                    hostsDevices,
                    own,
                    setup.timeout(),
                    Deployment.Silence.STAND_IN));
            cluster.ifPresent(kafka -> kafka.nodes().listen(hosts::heard, inputs));
            FieldHost local = own;
            actuators = opened.keep(new Actuators(
                    live,
                    hosts,
                    orders -> {
                        Optional.ofNullable(local).ifPresent(host -> host.follow(orders));
                        cluster.ifPresent(kafka -> kafka.nodes().send(orders, clock.millis()));
                    },
                    journal,
                    clock));
        } catch (RuntimeException e) {
            opened.close();
            throw e;
        }
    }

    Exchange exchange() {
        return exchange;
    }

    Actuators actuators() {
        return actuators;
    }

    /** Leaves some devices at their last set-points when it is closed. */
    void handOver(Set<Integer> devices) {
        actuators.handOver(devices);
        Optional.ofNullable(own).ifPresent(host -> devices.forEach(host::handOver));
    }

    void show(Status latest) {
        gateways.forEach(gateway -> gateway.show(latest));
    }

    void announce(Alarm alarm) {
        gateways.forEach(gateway -> gateway.announce(alarm));
    }

    /** By connection, why it is down; empty for one that is up. */
    public Map<String, String> troubles() {
        Map<String, String> troubles = new TreeMap<>();
        gateways.forEach(gateway -> troubles.putAll(gateway.troubles()));
        live.sources().feeds().forEach(feed -> troubles.put(feed.name(), feed.trouble()));
        outputTroubles()
                .forEach((device, trouble) -> troubles.put(
                        "set-point of " + live.park().devices().get(device).name(), trouble));
        return troubles;
    }

    /** By driven device, why its set-point is not being written; empty if it is. */
    Map<Integer, String> outputTroubles() {
        return live.field().outputs().stream()
                .filter(output -> live.options().control())
                .collect(Collectors.toMap(Field.Output::device, output -> hosts.outputTrouble(output.device())));
    }

    /** Why a point is not being read; empty if nothing is wrong. */
    public String trouble(int point) {
        Field.Input input = live.field().inputs().get(point);
        return input.protocol().isEmpty() ? "" : hosts.meterTrouble(point, input.device());
    }

    /** The first register under which the twin serves a device, if it does. */
    public OptionalInt register(int device) {
        return gateways.stream()
                .flatMapToInt(gateway -> gateway.register(device).stream())
                .findFirst();
    }

    @Override
    public void close() {
        opened.close();
    }
}
