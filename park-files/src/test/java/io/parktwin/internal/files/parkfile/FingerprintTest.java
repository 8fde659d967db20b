package io.parktwin.internal.files.parkfile;

import static org.assertj.core.api.Assertions.assertThat;

import io.parktwin.internal.files.testing.ParkFolder;
import io.parktwin.internal.files.testing.ParkFolderTest;
import io.parktwin.internal.files.testing.TestOverrides;
import java.io.IOException;
import java.nio.file.Files;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A run can be resumed after any change to its park file but one that changes the park. In the edits, ¶ is a line's end. */
class FingerprintTest extends ParkFolderTest {
    private static final String PARK = """
            carbon_price: 0.05
            dispatch: {horizon: 2h}
            devices:
              grid: {type: grid, bus: electricity, import: {price: 0.2, max_kw: 100}}
              gas: {type: grid, bus: gas, import: {price: 0.05}}
              works: {type: load, bus: electricity, demand: {file: load.csv, column: kw}}
              rooms: {type: load, bus: heat, demand: 30}
              one: {type: boiler, capacity_kw: 40, min_up: 1h}
              two: {type: boiler, capacity_kw: 40, min_up: 1h}
              tank: {type: storage, bus: heat, capacity_kwh: 50, charge_efficiency: 0.9}
              battery: {type: battery, capacity_kwh: 20}
            """;
    private static final String DATA = "time,kw\n2025-01-01 00:00,10\n2025-01-01 01:00,20\n2025-01-01 02:00,15\n";

    private String original;

    @BeforeEach
    void loadTheOriginal() {
        parks.write("load.csv", DATA);
        original = fingerprint(PARK);
    }

    private String fingerprint(String body) {
        return ParkFolder.load(parks.hourly(3, body)).fingerprint();
    }

    private String edited(String before, String after) {
        assertThat(PARK).contains(before);
        return fingerprint(PARK.replaceFirst(Pattern.quote(before), after.replace("¶", "\n")));
    }

    /** Stored runs hold this value. If it changes, they can no longer be resumed. */
    @Test
    void itKeepsItsValue() {
        assertThat(original).isEqualTo("a25191c44928d53f5c93a63d8898304777af64e0345931dc7a9b45033af5adb8");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            devices:                      | '# A note.¶¶devices: # and another'
            price: 0.2, max_kw: 100       | max_kw: 100, price: 0.2
            type: battery                 | type: "battery"
            demand: 30                    | demand: 30.0
            max_kw: 100                   | max_kw: 1e2
            min_up: 1h                    | min_up: 60min
            horizon: 2h                   | horizon: 120min
            horizon: 2h                   | horizon: 2h, every: 1h, strategy: optimal
            capacity_kwh: 50              | capacity_kwh: 50, discharge_efficiency: 1, min_soc: 0
            capacity_kwh: 50              | capacity_kwh: 50, units: 1
            capacity_kwh: 50              | capacity_kwh: 50, c_rate: 1
            capacity_kwh: 50              | capacity_kwh: 50, initial_soc: 0.5
            capacity_kwh: 50              | capacity_kwh: 50, charge_cost_per_kwh: 0
            price: 0.2                    | price: 0.2, co2_kg: 0
            bus: gas                      | bus: gas, billing_unit_kwh: 1
            min_up: 1h                    | min_up: 1h, must_run: false, start_cost: 0
            min_up: 1h                    | min_up: 1h, min_down: 0
            min_up: 1h                    | min_up: 1h, cost_per_kwh: 0, co2_kg_per_kwh: 0
            min_up: 1h                    | min_up: 1h, derating: 1
            min_up: 1h                    | min_up: 1h, efficiency: 0.92, input: gas
            capacity_kwh: 20              | capacity_kwh: 20, c_rate: 0.5, min_soc: 0.10
            capacity_kwh: 20              | capacity_kwh: 20, max_soc: 1
            """)
    void anotherSpellingOrARestatedDefaultLeavesIt(String before, String after) {
        assertThat(edited(before, after)).isEqualTo(original);
    }

    @Test
    void theOrderOfTheSettingsAndAliasesLeaveIt() {
        assertThat(fingerprint(PARK.replace("carbon_price: 0.05\n", "") + "carbon_price: 0.05\n"))
                .isEqualTo(original);
        String anchored = PARK.replace("one: {", "one: &boiler {");
        assertThat(fingerprint(anchored.replaceFirst("two: .*", "two: *boiler")))
                .isEqualTo(original);
        assertThat(fingerprint(anchored.replaceFirst("two: .*", "two: {<<: *boiler, capacity_kw: 40}")))
                .isEqualTo(original);
    }

    @Test
    void aMovedSeriesFileLeavesIt() throws IOException {
        Files.move(
                folder.resolve("load.csv"),
                Files.createDirectory(folder.resolve("data")).resolve("moved.csv"));
        assertThat(edited("load.csv", "data/moved.csv")).isEqualTo(original);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            carbon_price: 0.05     | carbon_price: 0.06
            carbon_price: 0.05     | carbon_price: 0.05¶unserved_price: 7
            horizon: 2h            | horizon: 3h
            price: 0.2             | price: 0.21
            ', max_kw: 100'        | ''
            max_kw: 100}           | max_kw: 100}, export: {}
            demand: 30             | demand: 31
            column: kw             | column: kw, scale: 2
            column: kw             | column: kw, forecast: persistence
            one:                   | first:
            min_up: 1h             | min_up: 2h
            min_up: 1h             | min_up: 1h, units: 2
            min_up: 1h             | min_up: 1h, outages: [{from: 2025-01-01T01:00, to: 2025-01-01T02:00}]
            type: battery          | type: storage, bus: electricity
            capacity_kwh: 20       | capacity_kwh: 20, charge_efficiency: 1
            capacity_kwh: 20       | capacity_kwh: 20, min_soc: 0
            capacity_kwh: 20       | capacity_kwh: 20, c_rate: 1
            capacity_kwh: 20       | capacity_kwh: 20, actual: {charge_efficiency: 1}
            charge_efficiency: 0.9 | charge_efficiency: 0.9, actual: {charge_efficiency: 1}
            """)
    void aRealEditChangesIt(String before, String after) {
        assertThat(edited(before, after)).isNotEqualTo(original);
    }

    /** Each pair differs only in a key of {@code actual} that has its default value. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            charge_efficiency: 0.9 | charge_efficiency: 0.9, actual: {loss_per_h: 0.1%s} | charge_efficiency: 1
            capacity_kwh: 20       | capacity_kwh: 20, c_rate: 0.8, actual: {loss_per_h: 0.1%s} | c_rate: 0.5
            """)
    void aDefaultUnderActualChangesIt(String before, String after, String key) {
        assertThat(edited(before, after.formatted(", " + key))).isNotEqualTo(edited(before, after.formatted("")));
    }

    @Test
    void aModeThatOverridesItsConverterWithTheDefaultChangesIt() {
        String pump = PARK
                + "  pump: {type: converter, input: electricity, capacity_kw: 9, cost_per_kwh: 0.1, modes: {warm: {outputs: {heat: 3}%s}}}";
        assertThat(fingerprint(pump.formatted(", cost_per_kwh: 0"))).isNotEqualTo(fingerprint(pump.formatted("")));
    }

    @Test
    void otherDataChangeIt() {
        parks.write("load.csv", DATA.replace(",20", ",21"));
        assertThat(fingerprint(PARK)).isNotEqualTo(original);
    }

    @Test
    void aFlagChangesItJustAsTheSameKeyDoes() {
        assertThat(ParkFolder.load(folder, TestOverrides.overriding().strategy("rules"))
                        .fingerprint())
                .isNotEqualTo(original);
        assertThat(ParkFolder.load(folder, TestOverrides.overriding().horizon("3h"))
                        .fingerprint())
                .isNotEqualTo(original)
                .isEqualTo(edited("horizon: 2h", "horizon: 3h"));
    }
}
