package io.parktwin.internal.connectors.mqtt;

import static org.assertj.core.api.Assertions.assertThat;

import io.parktwin.internal.connectors.testing.Await;
import io.parktwin.internal.connectors.testing.Readings;
import io.parktwin.internal.connectors.testing.WiredPark;
import io.parktwin.internal.core.field.OutputCommand;
import io.parktwin.internal.core.field.PointSource;
import io.parktwin.internal.core.field.SetPointSink;
import io.parktwin.internal.core.physics.SetPoint;
import io.parktwin.internal.core.testing.Child;
import io.parktwin.internal.core.testing.Programs;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Mosquitto is the broker, and its command-line clients are the peers. */
@Tag("process")
class MqttTest {
    private static final int LONGEST_PACKET = 268_435_455;

    @TempDir
    Path folder;

    private final int port = Child.freePort();
    private final Readings readings = new Readings();
    private Child broker;
    private Relay relay;

    @BeforeEach
    void start() throws IOException {
        Files.writeString(folder.resolve("mosquitto.conf"), """
                user %s
                allow_anonymous true
                log_type all
                listener %s 127.0.0.1
                """.formatted(System.getProperty("user.name"), port));
        broker = new Child(folder, List.of(Programs.require("mosquitto").toString(), "-c", "mosquitto.conf"));
        broker.await("the broker", () -> broker.output().contains("running"));
        relay = new Relay(port);
    }

    @AfterEach
    void stop() throws IOException {
        relay.close();
        broker.close();
    }

    private WiredPark park(String device, String outputKeys) {
        return new WiredPark(folder, """
                live: {mqtt: {broker: "127.0.0.1:%s"}}
                meters:
                  power: {device: %s, mqtt: meter}
                outputs:
                  %s: {%s}
                """.formatted(relay.port(), device, device, outputKeys));
    }

    private void publish(String flag, String value) {
        Programs.run(
                folder,
                "mosquitto_pub",
                "-h",
                "127.0.0.1",
                "-p",
                String.valueOf(port),
                "-q",
                "1",
                "-t",
                "meter",
                flag,
                value);
    }

    private void publishZeros(int bytes) throws IOException {
        try (RandomAccessFile file =
                new RandomAccessFile(folder.resolve("large").toFile(), "rw")) {
            file.setLength(bytes);
        }
        publish("-f", "large");
    }

    private void awaitLog(String text, int times) {
        broker.await(
                text,
                () -> broker.output()
                                .lines()
                                .filter(line -> line.contains(text))
                                .count()
                        >= times);
    }

    /** Its output has a line for each message under set/: the topic, and the text. */
    private Child device() {
        Child device = new Child(
                folder,
                List.of(
                        Programs.require("mosquitto_sub").toString(),
                        "-h",
                        "127.0.0.1",
                        "-p",
                        String.valueOf(port),
                        "-i",
                        "device",
                        "-v",
                        "-t",
                        "set/#"));
        awaitLog("Sending SUBACK to device", 1);
        return device;
    }

    private static List<String> heardUntil(Child device, String last) {
        device.await(last, () -> device.output().endsWith(last + "\n"));
        return device.output().lines().toList();
    }

    private static boolean send(SetPointSink sink, double kw) {
        sink.write(OutputCommand.of(List.of(SetPoint.of(kw))));
        return sink.flush();
    }

    @Test
    void aMessageOverTheLimitIsAcknowledgedCountedAndSetAside() throws IOException {
        try (WiredPark park = park("battery", "mqtt: set/kw")) {
            try (PointSource source = park.meters(readings, 0)) {
                publishAndAwait(source, "1");
            }
            // These wait in the session, and so come right behind the broker's answer to the next login.
            publishZeros(SizeLimit.MOST_PAYLOAD_BYTES + 1);
            Files.writeString(folder.resolve("largest"), " ".repeat(SizeLimit.MOST_PAYLOAD_BYTES - 1) + "2");
            publish("-f", "largest");
            try (PointSource source = park.meters(readings, 0)) {
                publishZeros(LONGEST_PACKET - 100);
                publishAndAwait(source, "3");
            }
            try (PointSource source = park.meters(readings, 0)) {
                publishAndAwait(source, "4");
            }
            assertThat(readings.of(0)).containsExactly(1.0, 2.0, 3.0, 4.0);
            assertThat(readings.rejections())
                    .hasSize(2)
                    .first()
                    .isEqualTo("A message on meter is left out: it has 1048577 bytes, and the limit is 1 MB.");
        }
    }

    /** Also waits until the broker has an acknowledgement for all that it sent. */
    private void publishAndAwait(PointSource source, String value) {
        Await.until("the connection", () -> source.trouble(0).isEmpty());
        awaitLog("Sending SUBACK to meters", 1);
        publish("-m", value);
        Await.until("the reading " + value, () -> readings.of(0).contains(Double.valueOf(value)));
        awaitLog(
                "Received PUBACK from meters",
                readings.of(0).size() + readings.rejections().size());
    }

    @Test
    void aSetPointThatIsNotAcknowledgedIsATroubleAndGoesOutOnANewConnection() {
        try (Child device = device();
                WiredPark park = park("battery", "mqtt: set/kw");
                SetPointSink sink = park.output()) {
            assertThat(send(sink, 10)).isTrue();
            relay.refuses = true;
            relay.stall();
            assertThat(send(sink, 20)).isFalse();
            assertThat(sink.trouble()).contains("did not acknowledge a message within 3 s");
            relay.refuses = false;
            assertThat(heardUntil(device, "set/kw 20")).startsWith("set/kw 10");
            Await.until("the end of the trouble", () -> sink.trouble().isEmpty());
        }
    }

    @Test
    void theLatestSetPointGoesOutOnceTheBrokerIsThereAndAgainAfterTheWill() throws IOException {
        relay.refuses = true;
        try (Child device = device();
                WiredPark park = park("battery", "mqtt: set/kw, safe_kw: -1");
                SetPointSink sink = park.output()) {
            sink.write(OutputCommand.of(List.of(SetPoint.of(10))));
            assertThat(send(sink, 20)).isFalse();
            relay.refuses = false;
            assertThat(heardUntil(device, "set/kw 20")).containsExactly("set/kw 20");
            relay.cut();
            assertThat(heardUntil(device, "set/kw -1\nset/kw 20")).hasSize(3);
        }
    }

    @Test
    void closingInGoodOrderSendsNoWill() {
        try (Child device = device();
                WiredPark park = park("battery", "mqtt: set/kw")) {
            for (int kw = 1; kw <= 2; kw++) {
                try (SetPointSink sink = park.output()) {
                    assertThat(send(sink, kw)).isTrue();
                }
                awaitLog("Received DISCONNECT from output", kw);
            }
            assertThat(heardUntil(device, "set/kw 2")).containsExactly("set/kw 1", "set/kw 2");
        }
    }

    @Test
    void modeAndRunGoOutInASafeOrderAndRunHasAWill() throws IOException {
        String units = "units: [{mqtt: set/kw, run_topic: set/run, mode_topic: set/mode}, {mqtt: other}]";
        try (Child device = device();
                WiredPark park = park("pump", units);
                SetPointSink sink = park.output()) {
            for (SetPoint point : List.of(new SetPoint(0, 30), SetPoint.STOPPED, new SetPoint(1, 20))) {
                sink.write(OutputCommand.of(List.of(point)));
                assertThat(sink.flush()).isTrue();
            }
            assertThat(heardUntil(device, "set/kw 20\nset/run 1"))
                    .containsExactly(
                            "set/mode cooling",
                            "set/kw 30",
                            "set/run 1",
                            "set/run 0",
                            "set/kw 0",
                            "set/mode heating",
                            "set/kw 20",
                            "set/run 1");
            relay.refuses = true;
            relay.cut();
            device.await("both wills", () -> device.output().lines().count() == 10);
            assertThat(device.output().lines().skip(8)).containsExactlyInAnyOrder("set/run 0", "set/kw 0");
        }
    }
}
