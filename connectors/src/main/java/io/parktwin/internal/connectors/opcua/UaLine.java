package io.parktwin.internal.connectors.opcua;

import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** The session with one server, which its meters and outputs share. It has a thread of its own, so that a dead server holds up no other. */
final class UaLine implements AutoCloseable {
    /** Some work with the server. */
    interface Task {
        void run(UaLink link) throws IOException;
    }

    private final UaLink link;
    private final ScheduledThreadPoolExecutor thread = new ScheduledThreadPoolExecutor(1, task -> {
        Thread daemon = new Thread(task, "opcua");
        daemon.setDaemon(true);
        return daemon;
    });

    UaLine(UaServer server) {
        this.link = new UaLink(server);
    }

    /** Completes with why the task failed, or with an empty text. */
    CompletableFuture<String> submit(Task task) {
        try {
            return CompletableFuture.supplyAsync(() -> attempt(task), thread);
        } catch (RejectedExecutionException closed) {
            return CompletableFuture.completedFuture("the connection is closed");
        }
    }

    /** Runs a task again and again with a pause between, until the result is cancelled, and reports each time as {@link #submit} does. */
    Future<?> repeat(double pauseSeconds, Task task, Consumer<String> trouble) {
        return thread.scheduleWithFixedDelay(
                () -> trouble.accept(attempt(task)), 0, (long) (1e9 * pauseSeconds), TimeUnit.NANOSECONDS);
    }

    /** Whatever a server's answer makes the library throw, the next task gets a new session. */
    private String attempt(Task task) {
        try {
            task.run(link);
            return "";
        } catch (IOException e) {
            return String.valueOf(e.getMessage());
        } catch (RuntimeException e) {
            link.close();
            return "the server's answer cannot be read: " + e;
        }
    }

    @Override
    public void close() {
        submit(UaLink::close).completeOnTimeout("", 1, TimeUnit.SECONDS).join();
        thread.shutdown();
    }
}
