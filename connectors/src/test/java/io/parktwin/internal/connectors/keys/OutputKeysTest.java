package io.parktwin.internal.connectors.keys;

import static org.assertj.core.api.Assertions.assertThat;

import io.parktwin.internal.connectors.testing.WiredPark;
import io.parktwin.internal.core.field.Field;
import io.parktwin.internal.core.field.OutputCommand;
import io.parktwin.internal.core.physics.SetPoint;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The keys of {@code outputs}, as the park file and the protocols read them together. Nothing connects. */
class OutputKeysTest {
    private static final OutputCommand STOP = new OutputCommand(0, false, OptionalInt.empty());

    @TempDir
    Path folder;

    /** The output is on line 9. */
    private static String wiring(String output) {
        return """
                live: {mqtt: {broker: "127.0.0.1:1"}}
                meters: {a: {device: battery}, b: {device: bank}, c: {device: pump}}
                outputs:
                  %s
                """.formatted(output.replace("@", "modbus: \"127.0.0.1:1\", type: int16"));
    }

    private Field.Output output(String output) {
        try (WiredPark park = new WiredPark(folder, wiring(output))) {
            assertThat(park.field().outputs()).hasSize(1);
            return park.field().outputs().get(0);
        }
    }

    private static OutputCommand running(double kw, int mode) {
        return new OutputCommand(kw, true, OptionalInt.of(mode));
    }

    @Test
    void eachUnitGetsItsOwnSetPointAndSafeValue() {
        Field.Output pump = output("pump: {@, safe_kw: 5, units: [{register: 1}, {register: 2, safe_kw: 0}]}");
        assertThat(pump.commands(List.of(SetPoint.STOPPED, new SetPoint(1, 30))))
                .containsExactly(STOP, running(30, 1));
        assertThat(pump.safeCommands()).containsExactly(new OutputCommand(5, true, OptionalInt.empty()), STOP);
        assertThat(pump.safeKw()).isEqualTo(5);
    }

    @Test
    void unitsThatAreSteeredAsOneShareEqually() {
        Field.Output bank = output("bank: {safe_kw: -2, units: [{@, register: 1}, {mqtt: second}]}");
        assertThat(bank.commands(List.of(SetPoint.of(-60)))).containsExactly(running(-30, 0), running(-30, 0));
        assertThat(bank.safeKw()).isEqualTo(-4);
    }

    @Test
    void withoutUnitsTheTotalIsWritten() {
        Field.Output pump = output("pump: {@, register: 1, run_register: 2}");
        assertThat(pump.commands(List.of(SetPoint.of(10), SetPoint.of(30)))).containsExactly(running(40, 0));
        assertThat(pump.commands(List.of(SetPoint.STOPPED, SetPoint.STOPPED))).containsExactly(STOP);
    }

    @Test
    void anIdleUnitKeepsItsMode() {
        Field.Output pump = output("pump: {units: [{mqtt: a}, {mqtt: b}]}");
        assertThat(pump.commands(List.of(SetPoint.of(0), new SetPoint(1, 30))))
                .containsExactly(new OutputCommand(0, true, OptionalInt.empty()), running(30, 1));
    }

    @Test
    void anInterruptibleLoadIsToldTheKwToShedAndNeedsNoMeter() {
        Field.Output mill = output("mill: {@, register: 1}");
        assertThat(mill.online()).isEqualTo(-1);
        assertThat(mill.safeKw()).isZero();
        assertThat(DoubleStream.of(-1, 25, 90)
                        .map(kw ->
                                mill.commands(List.of(SetPoint.of(kw))).get(0).kw()))
                .containsExactly(0.0, 25.0, 40.0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            battery: {@, register: 1, run_register: 1}                            | run_register shares a word
            bank: {@, heartbeat_register: 5, units: [{register: 1}, {register: 2}]} | heartbeat_register shares a word
            bank: {mqtt: a, units: [{}, {}]}                                      | the topic a is also the mqtt of bank
            battery: {mqtt: a, run_topic: a}                                      | the topic a is also the mqtt of battery
            bank: {units: [{mqtt: a}, {mqtt: b}, {mqtt: c}]}                      | It has 3, and the device has 2
            bank: {safe_kw: 60, units: [{mqtt: a}, {mqtt: b}]}                    | beyond what one unit of bank can do
            bank: {units: [{mqtt: a}, {mqtt: b, run_topik: c}]}                   | Did you mean run_topic?
            bank: {units: 2}                                                      | units must be a list
            battery: {mqtt: a, mode_topic: b}                                     | has no modes to choose from. Remove mode_topic
            pump: {mqtt: a, mode_topic: b}                                        | can be in different modes at once. Add units
            pump: {mqtt: a, modes: {heating: 1, cooling: 2}}                      | Add mode_register, mode_topic or mode_node
            pump: {mqtt: a, mode_topic: b, modes: {heating: 1}}                   | modes.cooling is missing
            pump: {@, register: 1, mode_register: 2}                              | Add modes: {cooling: 1, heating: 2}
            pump: {@, register: 1, mode_register: 2, modes: {heating: a, cooling: 2}} | a whole number from 0 to 65535
            halls: {mqtt: a}                                                      | Add interruptible
            mill: {mqtt: a, safe_kw: 5}                                           | Remove safe_kw
            mill: {mqtt: a, run_topic: b}                                         | Remove run_topic
            mill: {@, register: 1, unit: W}                                       | 40 kW does not fit this type
            """)
    void mistakesAreNamed(String output, String message) {
        assertThat(WiredPark.errors(folder, wiring(output))).contains("park.yaml:9: ", message);
    }
}
