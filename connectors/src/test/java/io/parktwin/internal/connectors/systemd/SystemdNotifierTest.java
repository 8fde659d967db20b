package io.parktwin.internal.connectors.systemd;

import static org.assertj.core.api.Assertions.assertThat;

import io.parktwin.internal.core.testing.Child;
import io.parktwin.internal.core.testing.Programs;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("process")
class SystemdNotifierTest {
    /** Prints each datagram until STOPPING=1. With a second argument, it reads none. */
    private static final String LISTENER = """
            import signal, socket, sys
            listener = socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM)
            listener.bind(sys.argv[1].replace("@", "\\0", 1))
            print("listening", flush=True)
            if len(sys.argv) > 2:
                signal.pause()
            message = ""
            while message != "STOPPING=1":
                message = listener.recv(4096).decode()
                print(message, flush=True)
            """;

    @TempDir
    Path folder;

    private final AtomicLong nanos = new AtomicLong();

    private Child listen(String... arguments) {
        Child listener = new Child(
                folder,
                Stream.concat(Stream.of(Programs.require("python3").toString(), "-c", LISTENER), Stream.of(arguments))
                        .toList());
        listener.await("its socket", () -> listener.output().contains("listening"));
        return listener;
    }

    private static List<String> heard(Child listener) {
        assertThat(listener.exitStatus()).isZero();
        return listener.output().lines().skip(1).toList();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void itSaysReadyAliveAndStopping(boolean isAbstract) {
        String socket = isAbstract
                ? "@parktwin-test-" + UUID.randomUUID()
                : folder.resolve("notify").toString();
        try (Child listener = listen(socket)) {
            try (SystemdNotifier notifier =
                    new SystemdNotifier(Map.of("NOTIFY_SOCKET", socket, "WATCHDOG_USEC", "20000000"), nanos::get)) {
                notifier.ready();
                for (int second = 0; second < 10; second++) {
                    nanos.set(TimeUnit.SECONDS.toNanos(second));
                    notifier.alive();
                }
            }
            assertThat(heard(listener)).containsExactly("READY=1", "WATCHDOG=1", "WATCHDOG=1", "STOPPING=1");
        }
    }

    @Test
    void theWatchdogOfAnotherProcessIsLeftAlone() {
        String socket = folder.resolve("notify").toString();
        String other = String.valueOf(ProcessHandle.current().pid() + 1);
        try (Child listener = listen(socket)) {
            try (SystemdNotifier notifier = new SystemdNotifier(
                    Map.of("NOTIFY_SOCKET", socket, "WATCHDOG_USEC", "1000", "WATCHDOG_PID", other))) {
                notifier.alive();
            }
            assertThat(heard(listener)).containsExactly("STOPPING=1");
        }
    }

    @Test
    void aSocketThatIsFullMissingOrNotNamedHoldsNothingUp() {
        String full = folder.resolve("full").toString();
        try (Child listener = listen(full, "deaf")) {
            for (Map<String, String> environment : List.of(
                    Map.of("NOTIFY_SOCKET", full, "WATCHDOG_USEC", "1"),
                    Map.of("NOTIFY_SOCKET", folder.resolve("missing").toString(), "WATCHDOG_USEC", "soon"),
                    Map.<String, String>of())) {
                try (SystemdNotifier notifier = new SystemdNotifier(environment, nanos::get)) {
                    notifier.ready();
                    for (int second = 0; second < 2000; second++) {
                        nanos.set(TimeUnit.SECONDS.toNanos(second));
                        notifier.alive();
                    }
                }
            }
            assertThat(listener.process.isAlive()).isTrue();
        }
    }
}
