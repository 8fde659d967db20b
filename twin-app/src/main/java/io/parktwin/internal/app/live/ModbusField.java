package io.parktwin.internal.app.live;

import io.parktwin.internal.connectors.modbus.ModbusLink;
import io.parktwin.internal.connectors.modbus.Register;
import io.parktwin.internal.connectors.parkfile.Field;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Polls a park's Modbus meters and writes to its Modbus devices, with a thread for each server, so that a dead one holds up no other. */
final class ModbusField implements AutoCloseable {
    private record Line(ModbusLink link, ScheduledExecutorService thread) {}

    private final Map<Register.Server, Line> lines = new ConcurrentHashMap<>();
    private final Map<Integer, String> troubles = new ConcurrentHashMap<>();

    ModbusField(Field field, Intake intake) {
        List<Field.Input> inputs = field.inputs();
        IntStream.range(0, inputs.size())
                .filter(p -> inputs.get(p).register().isPresent())
                .boxed()
                .collect(Collectors.groupingBy(p -> Map.entry(
                        inputs.get(p).register().orElseThrow().server(),
                        inputs.get(p).pollSeconds())))
                .forEach((group, points) -> {
                    Line line = line(group.getKey());
                    var unused = line.thread()
                            .scheduleWithFixedDelay(
                                    () -> poll(line.link(), inputs, points, intake),
                                    0,
                                    (long) (1000 * group.getValue()),
                                    TimeUnit.MILLISECONDS);
                });
    }

    private Line line(Register.Server server) {
        return lines.computeIfAbsent(
                server, key -> new Line(new ModbusLink(server), Executors.newSingleThreadScheduledExecutor()));
    }

    private void poll(ModbusLink link, List<Field.Input> inputs, List<Integer> points, Intake intake) {
        for (int point : points) {
            try {
                var unused = intake.value(
                        point, link.read(inputs.get(point).register().orElseThrow()));
                troubles.remove(point);
            } catch (ModbusLink.Refusal refusal) {
                troubles.put(point, String.valueOf(refusal.getMessage()));
            } catch (IOException silence) {
                points.forEach(each -> troubles.put(each, String.valueOf(silence.getMessage())));
                return;
            }
        }
    }

    /** Some work with a server. */
    interface Task {
        void with(ModbusLink link) throws IOException;
    }

    /** Does it on the server's thread. It completes with why it failed, or with nothing. */
    CompletableFuture<String> run(Register.Server server, Task task) {
        Line line = line(server);
        return CompletableFuture.supplyAsync(
                () -> {
                    try {
                        task.with(line.link());
                        return "";
                    } catch (IOException e) {
                        return String.valueOf(e.getMessage());
                    }
                },
                line.thread());
    }

    /** Why a point was not read last time; empty if it was. */
    String trouble(int point) {
        return troubles.getOrDefault(point, "");
    }

    @Override
    public void close() {
        lines.values().forEach(line -> {
            line.thread().execute(line.link()::close);
            line.thread().shutdown();
        });
    }
}
