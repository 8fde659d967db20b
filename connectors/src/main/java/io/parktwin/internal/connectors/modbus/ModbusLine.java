package io.parktwin.internal.connectors.modbus;

import io.parktwin.internal.core.keys.Address;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** The connection to one Modbus server. It has a thread of its own, so that a dead server holds up no other. */
final class ModbusLine implements AutoCloseable {
    /** Some work with the server. */
    interface Task {
        void run(ModbusLink link) throws IOException;
    }

    private final ModbusLink link;
    private final ScheduledExecutorService thread = Executors.newSingleThreadScheduledExecutor();

    ModbusLine(Address server) {
        this.link = new ModbusLink(server);
    }

    /** Completes with why the task failed, or with an empty text. */
    CompletableFuture<String> submit(Task task) {
        return CompletableFuture.supplyAsync(() -> attempt(task), thread);
    }

    /** Runs a task now and then again and again, and reports each time why it failed, or an empty text. */
    ScheduledFuture<?> repeat(double pauseSeconds, Task task, Consumer<String> trouble) {
        return thread.scheduleWithFixedDelay(
                () -> trouble.accept(attempt(task)), 0, (long) (1000 * pauseSeconds), TimeUnit.MILLISECONDS);
    }

    private String attempt(Task task) {
        try {
            task.run(link);
            return "";
        } catch (IOException e) {
            return String.valueOf(e.getMessage());
        }
    }

    @Override
    public void close() {
        thread.execute(link::close);
        thread.shutdown();
    }
}
