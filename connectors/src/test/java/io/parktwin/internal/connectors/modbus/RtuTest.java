package io.parktwin.internal.connectors.modbus;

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
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Modbus RTU against pymodbus, on a serial line and over the network. */
@Tag("process")
class RtuTest {
    @TempDir
    Path folder;

    private final Readings readings = new Readings();

    private Child start(String kind, String where) {
        Child peer = new Child(
                folder,
                List.of(
                        "/usr/bin/python3",
                        Checkout.ROOT
                                .resolve("connectors/src/test/resources/rtu_peer.py")
                                .toString(),
                        kind,
                        where));
        peer.await("the peer", () -> peer.output().contains("ready"));
        return peer;
    }

    @ParameterizedTest
    @ValueSource(strings = {"serial", "tcp"})
    void itReadsAndWritesBesideASilentUnitAndGoesOnAfterThePeersRestart(String kind) {
        String where = kind.equals("tcp")
                ? String.valueOf(Child.freePort())
                : folder.resolve("ttyPLANT").toString();
        String address = kind.equals("tcp") ? "127.0.0.1:" + where : where;
        try (WiredPark park = new WiredPark(folder, """
    meters:
      plain: {device: grid, @, register: 0, type: float32, every: 0.1s}
      swapped: {device: grid, @, register: 2, type: float32, byte_order: little, every: 0.1s}
      other: {device: grid, @, unit_id: 2, register: 0, type: int16, every: 0.1s}
      written: {device: battery, @, unit_id: 2, register: 10, type: uint16, every: 0.1s}
      absent: {device: grid, @, unit_id: 9, register: 0, type: int16, every: 0.1s, timeout: 0.1s}
    outputs:
      battery: {@, unit_id: 2, register: 10, type: int16, byte_order: little}
    """.replace(
                "@", "modbus: \"" + address + "\", " + (kind.equals("tcp") ? "framing: rtu" : "baud: 19200")))) {
            try (Child ignored = start(kind, where)) {
                assertThat(park.field()
                                .inputs()
                                .get(0)
                                .protocol()
                                .orElseThrow()
                                .browse(address, List.of(1, 2), "")
                                .orElseThrow())
                        .hasSize(2)
                        .last()
                        .isEqualTo(List.of(
                                "1", "Example Solar", "ES-50", "1 101", "model: sunspec-inverter, sunspec: 101"));
            }
            try (PointSource source = park.meters(readings, 0, 1, 2, 3, 4);
                    SetPointSink sink = park.output()) {
                for (int kw = 1; kw <= 2; kw++) {
                    Await.until("the loss to show", () -> !source.trouble(0).isEmpty());
                    try (Child peer = start(kind, where)) {
                        double swapped = 256 * kw;
                        OutputCommand command = OutputCommand.of(List.of(SetPoint.of(kw)));
                        peer.await("the set-point", () -> {
                            sink.write(command);
                            return sink.flush() && readings.of(3).contains(swapped);
                        });
                        peer.await(
                                "the silent unit to show",
                                () -> source.trouble(4).contains("unit 9")
                                        && source.trouble(0).isEmpty());
                        readings.await(1, readings.of(1).size() + 2);
                    }
                }
            }
            assertThat(readings.of(0)).containsOnly(1234.5);
            assertThat(readings.of(1)).containsOnly(1234.5);
            assertThat(readings.of(2)).containsOnly(77.0);
            assertThat(readings.of(4)).isEmpty();
        }
    }

    @Test
    void oneLineHasOneSpeed() {
        assertThat(WiredPark.errors(folder, """
    meters:
      a: {device: grid, modbus: /dev/ttyPLANT, register: 0, type: int16}
      b: {device: grid, modbus: /dev/ttyPLANT, baud: 19200, register: 1, type: int16}
    """))
                .contains("park.yaml:8: b: /dev/ttyPLANT has another baud, parity or stop_bits further up");
    }
}
