package io.parktwin.internal.live;

import static java.util.Objects.requireNonNull;

import io.parktwin.internal.actors.TwinClock;
import io.parktwin.internal.core.field.Field;
import io.parktwin.internal.core.field.Order;
import io.parktwin.internal.core.live.Journal;
import io.parktwin.internal.core.physics.SetPoint;
import io.parktwin.internal.live.cycle.CycleResult;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/**
 * Gives the wired devices' actors their orders: when a set-point changes, and again each second. Only under {@code --control}
 * does an order have anything written to hardware.
 */
final class Actuators implements AutoCloseable {

    private final LivePark live;
    private final FieldHosts hosts;
    private final Consumer<List<Order>> actors;
    private final Journal journal;
    private final TwinClock clock;
    private final Map<Integer, Order> orders = new TreeMap<>();
    private final Map<Integer, Double> loggedKw = new HashMap<>();
    private final ScheduledExecutorService beat = Executors.newSingleThreadScheduledExecutor();
    private Set<Integer> handedOver = Set.of();
    private long lastCycleNanos = System.nanoTime();

    Actuators(LivePark live, FieldHosts hosts, Consumer<List<Order>> actors, Journal journal, TwinClock clock) {
        this.live = live;
        this.hosts = hosts;
        this.actors = actors;
        this.journal = journal;
        this.clock = clock;
        live.field()
                .wiredDevices()
                .forEach(device -> orders.put(device, new Order(device, "", Order.Action.WATCH, List.of())));
        var unused = beat.scheduleWithFixedDelay(this::repeat, 0, 1, TimeUnit.SECONDS);
    }

    private synchronized void repeat() {
        // A cycle that has stalled no longer controls the plant.
        if (System.nanoTime() - lastCycleNanos
                > CycleThread.staleAfter(live.field().timing().cycleSeconds()).toNanos()) {
            release();
        }
        orders.replaceAll(
                (device, order) -> new Order(device, hosts.hostOf(device), order.action(), order.setPoints()));
        actors.accept(List.copyOf(orders.values()));
    }

    /** A device that the cycle has no set-point for, because it does not answer, is sent its safe value. */
    synchronized void follow(CycleResult cycle, String why) {
        lastCycleNanos = System.nanoTime();
        for (Field.Output output :
                live.options().control() && !beat.isShutdown() ? live.field().outputs() : List.<Field.Output>of()) {
            CycleResult.Command command = cycle.commands().get(output.device());
            if (command != null) {
                give(output, Order.Action.FOLLOW, command.setPoints(), why);
            } else {
                give(output, Order.Action.SAFE, List.of(), "safe");
            }
        }
    }

    /** Leaves the real devices at their safe values, and stops writing to them. */
    synchronized void release() {
        live.field().outputs().stream()
                .filter(output -> loggedKw.containsKey(output.device()) && !handedOver.contains(output.device()))
                .forEach(output -> give(output, Order.Action.WATCH, List.of(), "safe"));
    }

    /** Some devices are no longer released, since a twin is about to take them over. */
    synchronized void handOver(Set<Integer> devices) {
        handedOver = devices;
    }

    private void give(Field.Output output, Order.Action action, List<SetPoint> setPoints, String why) {
        int device = output.device();
        double kw = action == Order.Action.FOLLOW ? SetPoint.totalKw(setPoints) : output.safeKw();
        boolean moved = !(Math.abs(kw - loggedKw.getOrDefault(device, Double.NaN)) < 1e-3);
        if (moved) {
            loggedKw.put(device, kw);
            journal.logSetPoint(
                    clock.millis(), live.park().devices().get(device).name(), kw, why);
        }
        Order last = requireNonNull(orders.get(device));
        if (last.action() != action || !last.setPoints().equals(setPoints)) {
            Order order = new Order(device, hosts.hostOf(device), action, setPoints);
            orders.put(device, order);
            actors.accept(List.of(order));
        }
    }

    @Override
    public void close() {
        beat.shutdown();
        release();
    }
}
