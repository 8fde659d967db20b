package io.parktwin.internal.app.live;

import io.parktwin.internal.actors.TwinClock;
import io.parktwin.internal.connectors.sqlite.Journal;
import io.parktwin.internal.core.field.Field;
import io.parktwin.internal.core.field.Gateway;
import io.parktwin.internal.core.field.PointSource;
import io.parktwin.internal.core.field.Protocol;
import io.parktwin.internal.core.live.Alarm;
import io.parktwin.internal.core.live.Status;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A live twin's connections to the field: its meters, its real devices, and its gateways. */
public final class Links implements AutoCloseable {
    private final Field field;
    private final List<Gateway> gateways = new ArrayList<>();
    private final Map<Protocol, PointSource> sources = new HashMap<>();
    private final @Nullable Actuators actuators;

    Links(LivePark live, Intake intake, Journal journal, TwinClock clock, String run) {
        this.field = live.field();
        field.protocols().forEach(protocol -> protocol.openGateway(run, intake).ifPresent(gateways::add));
        IntStream.range(0, field.inputs().size())
                .filter(p -> field.inputs().get(p).protocol().isPresent())
                .boxed()
                .collect(Collectors.groupingBy(
                        p -> field.inputs().get(p).protocol().orElseThrow()))
                .forEach((protocol, points) ->
                        sources.put(protocol, protocol.openMeters(run + "-meters", points, intake)));
        this.actuators = live.options().control() ? new Actuators(live, journal, clock, run) : null;
    }

    /** Leaves the real devices at their safe values. */
    void release() {
        Optional.ofNullable(actuators).ifPresent(Actuators::makeSafe);
    }

    /** Sends out what follows from the park's latest status. */
    void follow(Status latest) {
        Optional.ofNullable(actuators).ifPresent(real -> real.follow(latest));
        gateways.forEach(gateway -> gateway.show(latest));
    }

    void announce(Alarm alarm) {
        gateways.forEach(gateway -> gateway.announce(alarm));
    }

    /** By connection, why it is down; empty for one that is up. */
    public Map<String, String> troubles() {
        Map<String, String> troubles = new TreeMap<>();
        gateways.forEach(gateway -> troubles.putAll(gateway.troubles()));
        Optional.ofNullable(actuators)
                .ifPresent(real ->
                        real.troubles().forEach((device, trouble) -> troubles.put("set-point of " + device, trouble)));
        return troubles;
    }

    /** Why a point is not being read; empty if nothing is wrong. */
    public String trouble(int point) {
        return field.inputs()
                .get(point)
                .protocol()
                .map(sources::get)
                .map(source -> source.trouble(point))
                .orElse("");
    }

    /** The first register under which the twin serves a device, if it does. */
    public OptionalInt register(int device) {
        return gateways.stream()
                .flatMapToInt(gateway -> gateway.register(device).stream())
                .findFirst();
    }

    @Override
    public void close() {
        Optional.ofNullable(actuators).ifPresent(Actuators::close);
        sources.values().forEach(PointSource::close);
        gateways.forEach(Gateway::close);
        field.protocols().forEach(Protocol::close);
    }
}
