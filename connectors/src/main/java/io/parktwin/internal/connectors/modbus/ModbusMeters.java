package io.parktwin.internal.connectors.modbus;

import static java.util.Objects.requireNonNull;

import io.parktwin.internal.core.field.PointSource;
import io.parktwin.internal.core.live.Reading;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Polls some Modbus meters. */
final class ModbusMeters implements PointSource {
    /** A meter's register, and how often it is read. */
    record Polled(int point, Register register, double pollSeconds) {}

    /** Meters that are polled together. If one gets no answer, the others are not tried in that turn. */
    private record Group(ModbusServer server, int unitId, double pollSeconds) {}

    private final Receiver receiver;
    private final Map<Integer, String> troubles = new ConcurrentHashMap<>();
    private final Map<Group, ModbusLine.Lease> leases = new HashMap<>();

    ModbusMeters(List<Polled> meters, Function<ModbusServer, ModbusLine> lines, Receiver receiver) {
        this.receiver = receiver;
        Map<Group, List<Polled>> groups = meters.stream()
                .collect(Collectors.groupingBy(meter ->
                        new Group(meter.register().server(), meter.register().unitId(), meter.pollSeconds())));
        groups.keySet()
                .forEach(group -> leases.put(group, lines.apply(group.server()).lease(group.unitId())));
        groups.forEach((group, members) -> requireNonNull(leases.get(group))
                .repeat(group.pollSeconds(), link -> poll(link, members), silence -> {
                    if (!silence.isEmpty()) {
                        members.forEach(meter -> troubles.put(meter.point(), silence));
                    }
                }));
    }

    private void poll(ModbusLink link, List<Polled> meters) throws IOException {
        for (Polled meter : meters) {
            try {
                double raw = link.read(meter.register());
                var unused = receiver.accept(List.of(new Reading(meter.point(), receiver.millis(), raw)));
                troubles.remove(meter.point());
            } catch (ModbusLink.Refusal refusal) {
                troubles.put(meter.point(), String.valueOf(refusal.getMessage()));
            }
        }
    }

    @Override
    public String trouble(int point) {
        return troubles.getOrDefault(point, "");
    }

    @Override
    public void close() {
        leases.values().forEach(ModbusLine.Lease::close);
    }
}
