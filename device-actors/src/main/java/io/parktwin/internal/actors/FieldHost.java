package io.parktwin.internal.actors;

import io.parktwin.internal.core.field.Field;
import io.parktwin.internal.core.field.HostReport;
import io.parktwin.internal.core.field.Order;
import io.parktwin.internal.core.field.PointSource;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.step.Monitor;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** The wired devices that one process can host. It passes the twin's orders to their actors. */
public final class FieldHost {
    /**
     * How a process hosts wired devices.
     *
     * @param id tells it from the other processes of the run
     * @param run the run's name
     * @param twinTimeout how long it goes without an order before it leaves a device at its safe value
     */
    public record Settings(
            String id, String run, Park park, PointSource.Receiver receiver, Duration twinTimeout, Monitor monitor) {}

    /** The timeout in the twin's own process, where the twin itself notices that it has stalled. */
    public static final Duration NEVER = Duration.ofNanos(Long.MAX_VALUE);

    private final String id;
    private final Map<Integer, Hardware> hardware = new TreeMap<>();
    private final Map<Integer, Consumer<Order>> actors = new ConcurrentHashMap<>();

    /** Takes the devices that it is to offer; those that are not wired are left out. */
    public FieldHost(Field field, IntPredicate offered, Settings settings) {
        this.id = settings.id();
        field.wiredDevices().stream()
                .filter(offered::test)
                .forEach(device -> hardware.put(device, new Hardware(device, field, settings)));
    }

    public String id() {
        return id;
    }

    @Nullable
    Hardware hardware(int device) {
        return hardware.get(device);
    }

    void register(int device, Consumer<Order> actor) {
        actors.put(device, actor);
    }

    /** It does not block. */
    public void follow(List<Order> orders) {
        orders.forEach(
                order -> actors.getOrDefault(order.device(), unhosted -> {}).accept(order));
    }

    /** See {@link Hardware#handOver}. */
    public void handOver(int device) {
        Optional.ofNullable(hardware.get(device)).ifPresent(Hardware::handOver);
    }

    public HostReport report() {
        Map<Integer, String> meters = new TreeMap<>();
        Map<Integer, String> outputs = new TreeMap<>();
        hardware.values().forEach(one -> one.addTroubles(meters, outputs));
        meters.values().removeIf(String::isEmpty);
        outputs.values().removeIf(String::isEmpty);
        return new HostReport(id, hardware.keySet(), meters, outputs);
    }
}
