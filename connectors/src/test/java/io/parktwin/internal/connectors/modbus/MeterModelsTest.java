package io.parktwin.internal.connectors.modbus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.parktwin.internal.connectors.testing.WiredPark;
import io.parktwin.internal.core.field.Field;
import io.parktwin.internal.core.testing.Checkout;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The words are worked out from each device's register map, apart from its model file. */
class MeterModelsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
    schneider-iem3000 | power    | 3059  | 4148 0000           | 12.5
    siemens-pac2200   | imported | 801   | 412E 8480 0000 0000 | 1000
    abb-b             | power    | 23316 | FFFD B610           | -1.5
    abb-b             | imported | 20480 | 0000 0000 0001 E240 | 1234.56
    gavazzi-em24      | imported | 62    | E240 0001           | 12345.6
    gavazzi-em340     | power    | 40    | C568 FFFF           | -1.5
    sdm120            | power    | 12    | 44BB 8000           | 1.5
    sma-inverter      | power    | 30775 | 0000 1388           | 5
    huawei-sun2000    | produced | 32106 | 0001 E240           | 1234.56
    sungrow-sg        | power    | 5030  | 86A0 0001           | 100
    huawei-luna2000   | power    | 37765 | FFFF F63C           | 2.5
    huawei-luna2000   | level    | 37760 | 02EE                | 75
    victron-battery   | power    | 842   | 03E8                | -1
    sma-battery       | power    | 30775 | FFFF F830           | -2
    """)
    void eachGivesKwOrKwh(String model, String point, int address, String words, double expected) throws IOException {
        try (MockGateway gateway = new MockGateway();
                WiredPark park = new WiredPark(
                        folder,
                        "meters: {m: {device: battery, modbus: \"" + gateway.address() + "\", model: " + model
                                + ", point: " + point + ", timeout: 20s}}\n")) {
            gateway.put(
                    address,
                    Stream.of(words.split(" ", -1))
                            .mapToInt(word -> Integer.parseInt(word, 16))
                            .toArray());
            Field.Input input = park.field().inputs().get(0);
            assertThat(input.protocol().orElseThrow().probe(0).orElseThrow().raw()
                            * input.point().factor())
                    .isCloseTo(expected, within(1e-9));
        }
    }

    @Test
    void theManualListsEveryModel() {
        assertThat(Checkout.read(Checkout.ROOT.resolve("docs/modbus.md")))
                .contains(MeterModels.MODELS.stream()
                        .map(model -> "`" + model + "`")
                        .toList());
    }
}
