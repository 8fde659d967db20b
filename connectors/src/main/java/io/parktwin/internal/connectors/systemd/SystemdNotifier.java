package io.parktwin.internal.connectors.systemd;

import com.sun.jna.NativeLibrary;
import com.sun.jna.NativeLong;
import com.sun.jna.Platform;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/**
 * Sends the messages of {@code sd_notify} to the socket that systemd names in {@code NOTIFY_SOCKET}. Without that variable it
 * does nothing. No call blocks or fails, and any thread may make it.
 */
public final class SystemdNotifier implements AutoCloseable {
    private static final short AF_UNIX = 1;
    private static final int SOCK_DGRAM = 2;
    private static final int SOCK_CLOEXEC = 0x80000;
    private static final int MSG_DONTWAIT = 0x40;
    private static final int MSG_NOSIGNAL = 0x4000;
    private static final int MOST_PATH_BYTES = 108;

    /** Four messages in each watchdog period leave room for a caller that is late. */
    private static final int MESSAGES_PER_PERIOD = 4;

    /** A {@code sockaddr_un}; empty if there is nobody to tell. */
    private final byte[] address;

    /** 0 if there is no watchdog. */
    private final long pauseNanos;

    private final LongSupplier nanoTime;
    private long nextAliveNanos;
    private boolean readyUnsent;
    private boolean closed;

    public SystemdNotifier(Map<String, String> environment) {
        this(environment, System::nanoTime);
    }

    SystemdNotifier(Map<String, String> environment, LongSupplier nanoTime) {
        this.address = address(environment.getOrDefault("NOTIFY_SOCKET", ""));
        this.pauseNanos = watchdogNanos(environment) / MESSAGES_PER_PERIOD;
        this.nanoTime = nanoTime;
        this.nextAliveNanos = nanoTime.getAsLong();
    }

    /** A name that starts with @ is an abstract address, which has a zero byte in that place. */
    private static byte[] address(String name) {
        byte[] path = name.getBytes(StandardCharsets.UTF_8);
        if (!name.matches("[/@].+") || path.length > MOST_PATH_BYTES || !Platform.isLinux()) {
            return new byte[0];
        }
        if (name.startsWith("@")) {
            path[0] = 0;
        }
        return ByteBuffer.allocate(Short.BYTES + path.length)
                .order(ByteOrder.nativeOrder())
                .putShort(AF_UNIX)
                .put(path)
                .array();
    }

    /** {@code WATCHDOG_PID}, if it is set, names the one process that the watchdog is meant for. */
    private static long watchdogNanos(Map<String, String> environment) {
        String own = String.valueOf(ProcessHandle.current().pid());
        String micros = environment.getOrDefault("WATCHDOG_USEC", "");
        return micros.matches("\\d{1,18}")
                        && environment.getOrDefault("WATCHDOG_PID", own).equals(own)
                ? TimeUnit.MICROSECONDS.toNanos(Long.parseLong(micros))
                : 0;
    }

    /** Says that the service has started. If the socket is full, {@link #alive} says it again. */
    public synchronized void ready() {
        readyUnsent = !send("READY=1");
    }

    /** Resets the watchdog. It may be called in every cycle, since it sends at most four messages in each watchdog period. */
    public synchronized void alive() {
        if (readyUnsent) {
            ready();
        }
        long now = nanoTime.getAsLong();
        if (pauseNanos > 0 && now - nextAliveNanos >= 0 && send("WATCHDOG=1")) {
            nextAliveNanos = now + pauseNanos;
        }
    }

    /** Says that the service is stopping. Nothing is sent after that. */
    @Override
    public synchronized void close() {
        send("STOPPING=1");
        closed = true;
    }

    /** Java's own Unix sockets are streams, and systemd takes only datagrams. */
    private boolean send(String message) {
        if (address.length == 0 || closed) {
            return false;
        }
        NativeLibrary c = NativeLibrary.getInstance(Platform.C_LIBRARY_NAME);
        int socket = c.getFunction("socket").invokeInt(new Object[] {(int) AF_UNIX, SOCK_DGRAM | SOCK_CLOEXEC, 0});
        if (socket < 0) {
            return false;
        }
        byte[] bytes = message.getBytes(StandardCharsets.US_ASCII);
        int sent = c.getFunction("sendto").invokeInt(new Object[] {
            socket, bytes, new NativeLong(bytes.length), MSG_DONTWAIT | MSG_NOSIGNAL, address, address.length
        });
        c.getFunction("close").invokeInt(new Object[] {socket});
        return sent == bytes.length;
    }
}
