package io.parktwin.internal.core.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the programs that tests run. */
public final class Programs {
    private Programs() {}

    public static Optional<Path> find(String name) {
        return Stream.of((System.getenv("PATH") + File.pathSeparator + "/usr/sbin").split(File.pathSeparator, -1))
                .map(folder -> Path.of(folder, name))
                .filter(Files::isExecutable)
                .findFirst();
    }

    public static Path require(String name) {
        return find(name).orElseThrow(() -> new AssertionError(name + " is not on the PATH; ./test installs it"));
    }

    /** Runs one to its end, which has to be a good one, and returns what it printed. */
    public static String run(Path folder, String name, String... args) {
        try (Child child = new Child(
                folder,
                Stream.concat(Stream.of(require(name).toString()), Stream.of(args))
                        .toList())) {
            assertThat(child.exitStatus()).as(child.output()).isZero();
            return child.output();
        }
    }

    /** Writes cert.pem and key.pem for loopback. */
    public static void certificate(Path folder) {
        run(
                folder,
                "openssl",
                "req",
                "-x509",
                "-newkey",
                "rsa:2048",
                "-nodes",
                "-days",
                "2",
                "-subj",
                "/CN=localhost",
                "-addext",
                "subjectAltName=DNS:localhost,IP:127.0.0.1",
                "-keyout",
                "key.pem",
                "-out",
                "cert.pem");
    }
}
