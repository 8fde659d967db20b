package io.parktwin.internal.connectors.modbus;

import io.parktwin.internal.core.field.PointSource;
import io.parktwin.internal.core.keys.Address;
import io.parktwin.internal.core.live.Reading;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ScheduledFuture;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Polls some Modbus meters. */
final class ModbusMeters implements PointSource {
    /** A meter's register, and how often it is read. */
    record Polled(int point, Register register, double pollSeconds) {}

    private final Receiver receiver;
    private final Map<Integer, String> troubles = new ConcurrentHashMap<>();
    private final List<ScheduledFuture<?>> polls = new ArrayList<>();

    ModbusMeters(List<Polled> meters, Function<Address, ModbusLine> lines, Receiver receiver) {
        this.receiver = receiver;
        meters.stream()
                .collect(Collectors.groupingBy(
                        meter -> Map.entry(meter.register().server(), meter.pollSeconds())))
                .forEach((key, group) -> polls.add(lines.apply(key.getKey())
                        .repeat(key.getValue(), link -> poll(link, group), silence -> {
                            if (!silence.isEmpty()) {
                                group.forEach(meter -> troubles.put(meter.point(), silence));
                            }
                        })));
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
        polls.forEach(poll -> poll.cancel(false));
    }
}
