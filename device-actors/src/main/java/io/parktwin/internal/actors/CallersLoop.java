package io.parktwin.internal.actors;

import io.netty.channel.EventLoopGroup;
import io.netty.channel.ManualIoEventLoop;
import io.netty.channel.local.LocalIoHandler;
import io.vertx.core.Future;
import io.vertx.core.impl.transports.NioTransport;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * An event loop for Vert.x that has no thread of its own. The thread that made it runs it, whenever it waits for an actor.
 * A simulated device answers in a microsecond, and waking another thread for that takes a hundred times as long.
 */
final class CallersLoop implements io.vertx.core.transport.Transport {
    private static final long WAIT_NANOS = TimeUnit.MILLISECONDS.toNanos(1);

    private final ManualIoEventLoop loop = new ManualIoEventLoop(Thread.currentThread(), LocalIoHandler.newFactory());

    /** Delivers all events, and those that they lead to. */
    void runUntilIdle() {
        int ran;
        do {
            ran = loop.runNonBlockingTasks(0);
        } while (ran > 0);
    }

    void runUntil(Future<?> done) {
        while (!done.isComplete()) {
            loop.run(WAIT_NANOS);
        }
    }

    @Override
    public String name() {
        return "caller";
    }

    @Override
    public boolean available() {
        return true;
    }

    @Override
    public @Nullable Throwable unavailabilityCause() {
        return null;
    }

    @Override
    public io.vertx.core.spi.transport.Transport implementation() {
        return new NioTransport() {
            @Override
            public EventLoopGroup eventLoopGroup(int type, int threads, ThreadFactory factory, int ioRatio) {
                return type == IO_EVENT_LOOP_GROUP ? loop : super.eventLoopGroup(type, threads, factory, ioRatio);
            }
        };
    }
}
