package io.parktwin.internal.app;

import io.parktwin.internal.core.testing.Child;
import io.parktwin.internal.core.testing.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Debian's broker on loopback, with a login, and its own command-line clients as peers. A second port has TLS. */
final class Mosquitto implements AutoCloseable {
    final int port = Child.freePort();
    final int tlsPort = Child.freePort();

    private final Path folder;
    private Child broker;

    Mosquitto(Path folder) throws IOException {
        this.folder = folder;
        Programs.certificate(folder);
        Programs.run(folder, "mosquitto_passwd", "-c", "-b", "passwords", "twin", "secret");
        Files.writeString(
                folder.resolve("mosquitto.conf"), """
                user %s
                password_file passwords
                listener %s 127.0.0.1
                listener %s 127.0.0.1
                certfile cert.pem
                keyfile key.pem
                """.formatted(System.getProperty("user.name"), port, tlsPort));
        start();
    }

    void start() {
        broker = new Child(folder, List.of(Programs.require("mosquitto").toString(), "-c", "mosquitto.conf"));
        broker.await("the broker", () -> broker.output().contains("running"));
    }

    private Stream<String> login() {
        return Stream.of("-h", "127.0.0.1", "-p", String.valueOf(port), "-u", "twin", "-P", "secret", "-q", "1");
    }

    void publish(String topic, String text, String... more) {
        Programs.run(
                folder,
                "mosquitto_pub",
                Stream.concat(login(), Stream.concat(Stream.of("-t", topic, "-m", text), Stream.of(more)))
                        .toArray(String[]::new));
    }

    /** Its output has a line for each message: the topic, and the text. */
    Child subscribe() {
        Child listener = new Child(
                folder,
                Stream.concat(Stream.of(Programs.require("mosquitto_sub").toString(), "-v", "-t", "#"), login())
                        .toList());
        publish("ready", "yes", "-r");
        listener.await("its subscription", () -> listener.output().contains("ready yes"));
        return listener;
    }

    @Override
    public void close() {
        broker.close();
    }
}
