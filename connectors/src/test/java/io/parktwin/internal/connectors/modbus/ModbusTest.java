package io.parktwin.internal.connectors.modbus;

import static io.parktwin.internal.connectors.modbus.MockGateway.ANSWER;
import static io.parktwin.internal.connectors.modbus.MockGateway.SILENCE;
import static org.assertj.core.api.Assertions.assertThat;

import io.parktwin.internal.connectors.testing.Await;
import io.parktwin.internal.connectors.testing.Readings;
import io.parktwin.internal.connectors.testing.WiredPark;
import io.parktwin.internal.core.field.OutputCommand;
import io.parktwin.internal.core.field.PointSource;
import io.parktwin.internal.core.field.SetPointSink;
import io.parktwin.internal.core.physics.SetPoint;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ModbusTest {
    @TempDir
    Path folder;

    private final MockGateway gateway = new MockGateway();
    private final Readings readings = new Readings();

    ModbusTest() throws IOException {}

    @AfterEach
    void stop() throws IOException {
        gateway.close();
    }

    /** Each @ stands for the key that names the mock. */
    private String addressed(String wiring) {
        return wiring.replace("@", "modbus: \"" + gateway.address() + "\"");
    }

    private WiredPark park(String wiring) {
        return new WiredPark(folder, addressed(wiring));
    }

    private WiredPark battery(String outputKeys) {
        return park("""
                meters:
                  power: {device: battery, @, register: 0, type: int16, every: 0.02s, timeout: 20s}
                outputs:
                  battery: {@, register: 10, type: int16, timeout: 20s, %s}
                """.formatted(outputKeys));
    }

    private List<Double> poll(String meterKeys, int count) {
        try (WiredPark park =
                        park("meters: {site: {device: grid, @, every: 0.01s, timeout: 20s, " + meterKeys + "}}\n");
                PointSource source = park.meters(readings, 0)) {
            List<Double> values = readings.await(0, count);
            assertThat(source.trouble(0)).isEmpty();
            return values;
        }
    }

    private void sunSpecInverter() {
        gateway.put(40_000, 0x5375, 0x6e53, 103, 50);
        gateway.put(40_054, 0xffff);
    }

    private static boolean send(SetPointSink sink, double kw) {
        return send(sink, SetPoint.of(kw));
    }

    private static boolean send(SetPointSink sink, SetPoint point) {
        sink.write(OutputCommand.of(List.of(point)));
        return sink.flush();
    }

    @Test
    void aValueAndItsScaleFactorComeFromOneRequest() {
        sunSpecInverter();
        gateway.behaviour = request -> {
            boolean odd = gateway.requests.size() % 2 == 1;
            gateway.put(40_016, odd ? 500 : 5000, odd ? 1 : 0);
            return ANSWER;
        };
        assertThat(poll("model: sunspec-inverter", 6)).containsOnly(5000.0);
    }

    @ParameterizedTest
    @ValueSource(ints = {5, 500})
    void aScaleFactorBeyondAGapIsCheckedBeforeAndAfterItsValue(int scaleRegister) {
        gateway.behaviour = request -> {
            boolean odd = gateway.requests.size() / 5 % 2 == 1;
            gateway.put(0, odd ? 500 : 5000);
            gateway.put(scaleRegister, odd ? 1 : 0);
            return request.count() > 1 ? 2 : ANSWER;
        };
        assertThat(poll("register: 0, type: int16, scale_register: " + scaleRegister, 8))
                .containsOnly(5000.0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            type: int16                        | 8000                | NaN
            type: int16                        | 7fff                | NaN
            type: int16                        | ffff                | -1
            type: uint16                       | ffff                | NaN
            type: uint16                       | 8000                | 32768
            type: int32                        | 8000 0000           | NaN
            type: int32, word_order: little    | ffff 7fff           | NaN
            type: int32                        | ffff 8000           | -32768
            type: uint32                       | ffff ffff           | NaN
            type: uint32, counter: true        | 0000 0000           | 0
            type: int64                        | 8000 0000 0000 0000 | NaN
            type: int64                        | 7fff ffff ffff ffff | NaN
            type: float32                      | 7fc0 0000           | NaN
            type: float64                      | fff0 0000 0000 0000 | NaN
            type: int16, scale_register: 1     | 0005 8000           | NaN
            """)
    void theWordsForNoValueAreNoReading(String keys, String words, double expected) {
        gateway.put(
                0,
                Stream.of(words.split(" ", -1))
                        .mapToInt(word -> Integer.parseInt(word, 16))
                        .toArray());
        assertThat(poll("register: 0, " + keys, 1)).containsOnly(expected);
    }

    @ParameterizedTest
    @CsvSource({"power, 0", "produced, NaN"})
    void zeroIsNoValueOnlyInASunSpecCounter(String point, double expected) {
        sunSpecInverter();
        assertThat(poll("model: sunspec-inverter, point: " + point, 1)).containsOnly(expected);
    }

    @Test
    void aWriteRefusedWithFunction6IsRepeatedWith16AndThatIsRemembered() {
        gateway.behaviour = request -> request.function() == 6 ? 1 : ANSWER;
        try (WiredPark park = battery("");
                SetPointSink sink = park.output()) {
            assertThat(send(sink, 20)).isTrue();
            assertThat(send(sink, -30)).isTrue();
            assertThat(gateway.requests).map(MockGateway.Request::function).containsExactly(6, 16, 16);
            assertThat(gateway.written).containsExactly("10=20", "10=-30");
        }
    }

    @Test
    void function16CanBeChosenOutright() {
        try (WiredPark park = battery("write_function: 16, heartbeat_register: 11");
                SetPointSink sink = park.output()) {
            assertThat(send(sink, 20)).isTrue();
            assertThat(gateway.requests).map(MockGateway.Request::function).containsExactly(16, 16);
        }
    }

    @Test
    void aWriteThatIsStillRefusedIsATrouble() {
        gateway.behaviour = request -> 2;
        try (WiredPark park = battery("");
                SetPointSink sink = park.output()) {
            assertThat(send(sink, 20)).isFalse();
            assertThat(sink.trouble()).contains("refuses register 10 with exception code 2", "function 16");
            gateway.behaviour = request -> ANSWER;
            assertThat(send(sink, 20)).isTrue();
            assertThat(sink.trouble()).isEmpty();
        }
    }

    private WiredPark twoUnits(String timeoutOfFirst) {
        return park("""
                meters:
                  site: {device: grid, @, unit_id: 1, register: 0, type: int16, every: 0.02s, timeout: %s}
                  power: {device: battery, @, unit_id: 2, register: 0, type: int16, every: 0.02s, timeout: 0.2s}
                outputs:
                  battery: {@, unit_id: 1, register: 10, type: int16, timeout: 20s}
                """.formatted(timeoutOfFirst));
    }

    @ParameterizedTest
    @ValueSource(ints = {SILENCE, 10, 11})
    void aUnitBehindAGatewayFailsAlone(int failure) {
        gateway.behaviour = request -> request.unit() == 2 ? failure : ANSWER;
        try (WiredPark park = twoUnits("20s");
                PointSource source = park.meters(readings, 0, 1);
                SetPointSink sink = park.output()) {
            readings.await(0, 20);
            assertThat(send(sink, 5)).isTrue();
            assertThat(source.trouble(0)).isEmpty();
            assertThat(source.trouble(1)).contains("unit 2", "does not answer");
            assertThat(gateway.accepted).hasValue(1);
        }
    }

    @Test
    void itConnectsAgainWhenNoUnitAnswers() {
        gateway.behaviour = request -> request.connection() == 1 ? SILENCE : ANSWER;
        try (WiredPark park = twoUnits("0.2s");
                PointSource source = park.meters(readings, 0, 1)) {
            Await.until(
                    "both meters",
                    () -> !readings.of(0).isEmpty()
                            && !readings.of(1).isEmpty()
                            && source.trouble(0).isEmpty());
        }
    }

    @Test
    void theConnectionClosesWithItsLastUser() {
        try (WiredPark park = battery("")) {
            try (SetPointSink sink = park.output()) {
                try (PointSource source = park.meters(readings, 0)) {
                    readings.await(0, 1);
                    assertThat(source.trouble(0)).isEmpty();
                }
                assertThat(send(sink, 5)).isTrue();
                assertThat(gateway.accepted).hasValue(1);
            }
            Await.until("the end of the connection", gateway.open::isEmpty);
            try (SetPointSink again = park.output()) {
                assertThat(send(again, 6)).isTrue();
                assertThat(gateway.accepted).hasValue(2);
            }
        }
    }

    @Test
    void mistakesInTheKeysAreNamed() {
        assertThat(WiredPark.errors(folder, addressed("""
                meters:
                  power: {device: battery, @, register: 0, type: int16, timeout: 5min}
                outputs:
                  battery: {@, register: 10, type: int16, write_function: 15}
                """)))
                .contains(
                        "park.yaml:7: power: timeout is so long",
                        "Write 30s or less",
                        "park.yaml:9: battery: write_function \"15\" is not known");
    }

    private WiredPark pump() {
        return park("""
                meters:
                  power: {device: pump, @, register: 0, type: int16}
                outputs:
                  pump: {@, timeout: 20s, register: 10, type: int16, run_register: 11, mode_register: 12, heartbeat_register: 13,
                         modes: {heating: 4, cooling: 7}, units: [{unit_id: 1}, {unit_id: 2}]}
                """);
    }

    @Test
    void aStartIsModeSetPointAndRunAndAStopHasRunFirst() {
        try (WiredPark park = pump();
                SetPointSink sink = park.output()) {
            assertThat(send(sink, new SetPoint(0, 30))).isTrue();
            assertThat(send(sink, SetPoint.STOPPED)).isTrue();
            assertThat(gateway.written).containsExactly("12=7", "10=30", "11=1", "13=1", "11=0", "10=0", "13=2");
        }
    }

    @Test
    void aRefusedModeStartsNothingAndARefusedStopStillTurnsItDown() {
        gateway.behaviour = request -> request.address() == 10 ? ANSWER : 2;
        try (WiredPark park = pump();
                SetPointSink sink = park.output()) {
            assertThat(send(sink, new SetPoint(0, 30))).isFalse();
            assertThat(send(sink, SetPoint.STOPPED)).isFalse();
            assertThat(gateway.written).containsExactly("10=0");
        }
    }

    @Test
    void theSafeValueIsTriedEvenOnAUnitThatIsBeingLeftAlone() {
        gateway.behaviour = request -> request.unit() == 1 ? 11 : ANSWER;
        try (WiredPark park = twoUnits("20s");
                PointSource other = park.meters(readings, 1);
                SetPointSink sink = park.output()) {
            Await.until(
                    "the other unit",
                    () -> !readings.of(1).isEmpty() && other.trouble(1).isEmpty());
            assertThat(send(sink, 5)).isFalse();
            assertThat(send(sink, 5)).isFalse();
            gateway.behaviour = request -> ANSWER;
            assertThat(send(sink, SetPoint.STOPPED)).isTrue();
        }
    }
}
