package io.parktwin.internal.connectors.opcua;

import static org.assertj.core.api.Assertions.assertThat;

import io.parktwin.internal.connectors.testing.Await;
import io.parktwin.internal.connectors.testing.Readings;
import io.parktwin.internal.connectors.testing.WiredPark;
import io.parktwin.internal.core.field.OutputCommand;
import io.parktwin.internal.core.field.PointSource;
import io.parktwin.internal.core.field.SetPointSink;
import io.parktwin.internal.core.physics.SetPoint;
import io.parktwin.internal.core.testing.Checkout;
import io.parktwin.internal.core.testing.Child;
import io.parktwin.internal.core.testing.Programs;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** OPC UA against node-opcua. */
@Tag("process")
class OpcUaTest {
    private static final int SIGNED_AND_ENCRYPTED = 3;

    @TempDir
    static Path serverFolder;

    private static final int PORT = Child.freePort();
    private static final String URL = "opc.tcp://127.0.0.1:" + PORT;
    private static Child server;

    @TempDir
    Path folder;

    private final Readings readings = new Readings();

    @BeforeAll
    static void start() {
        server = new Child(
                serverFolder,
                List.of(
                        Programs.require("node").toString(),
                        Checkout.ROOT
                                .resolve("connectors/src/test/opcua/server.js")
                                .toString(),
                        String.valueOf(PORT),
                        serverFolder.resolve("pki").toString()));
        server.await("the server", () -> server.output().contains("ready"));
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    private static void set(String line) throws IOException {
        server.process.getOutputStream().write((line + "\n").getBytes(StandardCharsets.UTF_8));
        server.process.getOutputStream().flush();
    }

    private static void moveAll(Path from, Path to) throws IOException {
        try (Stream<Path> files = Files.list(from)) {
            for (Path file : files.toList()) {
                Files.move(file, to.resolve(file.getFileName()));
            }
        }
    }

    private static boolean send(SetPointSink sink, SetPoint point) {
        sink.write(OutputCommand.of(List.of(point)));
        return sink.flush();
    }

    @Test
    void anEncryptedSessionNeedsTrustOnBothSidesAndOutlastsARestartOfTheServer() throws IOException {
        String wiring = """
    live: {opcua: {plc: {url: "%s", username: twin, password: s3cret-word}}}
    meters:
      power: {device: battery, opcua: plc, node: "ns=1;s=Power", every: 0.2s}
    outputs:
      battery: {opcua: plc, node: "ns=1;s=SetPoint", unit: W, heartbeat_node: "ns=1;s=Heartbeat"}
    """.formatted(URL);
        try (WiredPark park = new WiredPark(folder, wiring);
                PointSource source = park.meters(readings, 0);
                SetPointSink sink = park.output()) {
            Await.until("the server to be doubted", () -> source.trouble(0).contains("its certificate is not trusted"));
            moveAll(folder.resolve("opcua/rejected"), folder.resolve("opcua/trusted"));
            server.await("the twin to be doubted", () -> source.trouble(0).contains("parktwin.der to its trust list"));
            assertThat(readings.of(0)).isEmpty();
            moveAll(serverFolder.resolve("pki/rejected"), serverFolder.resolve("pki/trusted/certs"));
            stop();
            start();
            assertThat(readings.await(0, 3))
                    .as("a value that stays the same is read again")
                    .containsOnly(42.5);
            assertThat(send(sink, SetPoint.of(-12.5))).isTrue();
            assertThat(server.output())
                    .contains("wrote SetPoint -12500 in mode " + SIGNED_AND_ENCRYPTED, "wrote Heartbeat 1 ");

            stop();
            Await.until("the loss to show", () -> source.trouble(0).contains("does not answer"));
            assertThat(send(sink, SetPoint.of(5))).isFalse();
            start();
            set("Power 7");
            server.await("a reading and a write", () -> readings.of(0).contains(7.0) && send(sink, SetPoint.of(5)));
            assertThat(source.trouble(0) + sink.trouble()).isEmpty();
        }
        try (WiredPark park = new WiredPark(folder, wiring.replace("s3cret-word", "guess-word"))) {
            assertThat(park.field()
                            .inputs()
                            .get(0)
                            .protocol()
                            .orElseThrow()
                            .probe(0)
                            .orElseThrow()
                            .failure())
                    .contains("refuses the login")
                    .doesNotContain("guess-word");
        }
    }

    @Test
    void aChangeComesByItsSubscriptionAndOnlyGoodQualityCounts() throws IOException {
        try (WiredPark park = new WiredPark(folder, """
    meters:
      power: {device: grid, opcua: "@", node: "ns=1;s=Power", every: 1h}
      label: {device: grid, opcua: "@", node: "ns=1;s=Label", every: 1h}
      absent: {device: grid, opcua: "@", node: "ns=1;s=Nothing", every: 1h}
    """.replace("@", URL));
                PointSource source = park.meters(readings, 0, 1, 2)) {
            readings.await(0, 1);
            set("Power 11.25");
            server.await("the change", () -> readings.of(0).contains(11.25));
            for (String quality : List.of("BadSensorFailure", "UncertainLastUsableValue")) {
                set("Power 99 " + quality);
                server.await(quality, () -> source.trouble(0).replace("_", "").equals("its quality is " + quality));
            }
            readings.await(0, 4);
            assertThat(readings.of(0)).doesNotContain(99.0).last().matches(value -> value.isNaN());
            assertThat(List.of(source.trouble(1), source.trouble(2)))
                    .containsExactly("it holds no number", "its quality is Bad_NodeIdUnknown");
        } finally {
            set("Power 42.5");
        }
    }

    @Test
    void aCommandIsWrittenInEachNodesOwnTypeAndOneThatDoesNotFitIsRefused() {
        try (WiredPark park = new WiredPark(folder, """
    meters: {power: {device: pump}}
    outputs:
      pump: {opcua: "%s", node: "ns=1;s=Small", scale: 0.1, run_node: "ns=1;s=Run", mode_node: "ns=1;s=Mode", units: [{}, {node: "ns=1;i=1", run_node: "ns=1;i=2", mode_node: "ns=1;i=3"}]}
    """.formatted(URL));
                SetPointSink sink = park.output()) {
            assertThat(send(sink, new SetPoint(0, 12))).as(sink.trouble()).isTrue();
            assertThat(send(sink, SetPoint.STOPPED)).isTrue();
            assertThat(server.output())
                    .containsSubsequence("Mode cooling", "Small 120", "Run true", "Run false", "Small 0");
            assertThat(send(sink, new SetPoint(0, 20))).isFalse();
            assertThat(sink.trouble()).isEqualTo("200 does not fit the type of ns=1;s=Small");
        }
    }

    @Test
    void browsingListsThePlantsVariables() {
        try (UaProtocol protocol = new UaProtocol()) {
            assertThat(protocol.browse(URL, List.of(), "").orElseThrow())
                    .hasSize(9)
                    .contains(List.of("Plant/Charge", "ns=1;s=Charge", "UInt16", "50", "Good"));
        }
    }

    @Test
    void mistakesInItsKeysAreNamed() {
        assertThat(WiredPark.errors(folder, """
    live: {opcua: {plc: {url: "127.0.0.1:4840"}}}
    meters:
      a: {device: battery, opcua: plx, node: "ns=1;s=Power"}
      b: {device: grid, opcua: plc, node: Power}
    outputs:
      battery: {opcua: plc, node: "ns=1;i=5", run_node: "ns=1;i=5"}
    """))
                .contains(
                        "an address like opc.tcp://HOST:4840",
                        "or a name under live.opcua: plc",
                        "node is \"Power\". Write a node's id",
                        "run_node is written by another key already");
    }
}
