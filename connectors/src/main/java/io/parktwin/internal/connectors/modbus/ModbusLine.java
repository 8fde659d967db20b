package io.parktwin.internal.connectors.modbus;

import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;

/**
 * The connection to one Modbus server, which its meters and outputs share. It has a thread of its own, so that a dead server
 * holds up no other.
 */
final class ModbusLine implements AutoCloseable {
    /** Some work with the server. */
    interface Task {
        void run(ModbusLink link) throws IOException;
    }

    /** One user's access to a unit. Closing it ends its tasks, and the last one to close ends the connection. */
    final class Lease implements AutoCloseable {
        private final int unit;
        private final AtomicBoolean closed = new AtomicBoolean();

        private Lease(int unit) {
            this.unit = unit;
        }

        /** Completes with why the task failed, or with an empty text. */
        CompletableFuture<String> submit(Task task) {
            return CompletableFuture.supplyAsync(
                    () -> closed.get() ? "the connection is closed" : attempt(task), thread);
        }

        /** Runs a task now and then at a fixed rate, and reports each time why it failed, or an empty text. */
        void repeat(double periodSeconds, Task task, Consumer<String> trouble) {
            repeatFrom(System.nanoTime(), (long) (1e9 * periodSeconds), () -> trouble.accept(attempt(task)));
        }

        /** Turns that were missed are left out. Making up for them would keep the writes waiting. */
        private void repeatFrom(long dueNanos, long periodNanos, Runnable work) {
            schedule(dueNanos - System.nanoTime(), () -> {
                if (!closed.get()) {
                    try {
                        work.run();
                    } finally {
                        long missed = (System.nanoTime() - dueNanos) / periodNanos;
                        repeatFrom(dueNanos + (missed + 1) * periodNanos, periodNanos, work);
                    }
                }
            });
        }

        @Override
        public void close() {
            if (!closed.getAndSet(true)) {
                schedule(0, () -> link.removeUser(unit));
            }
        }
    }

    private final ModbusLink link;
    private final ScheduledThreadPoolExecutor thread = new ScheduledThreadPoolExecutor(1);

    ModbusLine(ModbusServer server) {
        this.link = new ModbusLink(server);
        thread.setExecuteExistingDelayedTasksAfterShutdownPolicy(false);
    }

    Lease lease(int unit) {
        schedule(0, () -> link.addUser(unit));
        return new Lease(unit);
    }

    private void schedule(long delayNanos, Runnable work) {
        try {
            var unused = thread.schedule(work, delayNanos, TimeUnit.NANOSECONDS);
        } catch (RejectedExecutionException lineClosed) {
            // The connection has been closed with the line.
        }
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
        schedule(0, link::close);
        thread.shutdown();
    }
}
