package io.parktwin.internal.files.parkfile;

import static org.assertj.core.api.Assertions.assertThat;

import io.parktwin.internal.core.testing.Checkout;
import io.parktwin.internal.files.testing.ParkFolder;
import io.parktwin.internal.files.testing.ParkFolderTest;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each mistake gives one error, with its line and its fix. */
class BadInputTest extends ParkFolderTest {
    private static final String GRID = "  grid: {type: grid, bus: electricity, import: {price: 0.2}}\n";

    private List<String> errors(Path park) {
        return ParkFolder.errors(park)
                .replace(folder + File.separator, "")
                .lines()
                .toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {type: lode, bus: electricity}                                                      | Did you mean load?
            {bus: electricity}                                                                  | type is missing
            {type: load, bus: electricty, demand: 1}                                            | Did you mean electricity?
            {type: load, bus: steam, demand: 1}                                                 | declare it with buses
            {type: load, bus: electricity, demand: 5 kW}                                        | Write a number with no unit
            {type: load, bus: electricity, demand: [1, 2]}                                      | {values: [...]}
            {type: load, bus: electricity, demand: 1, demand: 2}                                | demand is given twice
            {type: load, bus: electricity, demand: "${NOT_SET}"}                                | NOT_SET, which is not set
            {type: load, bus: electricity, demand: {values: [1]}}                               | the list of 1 values covers
            {type: load, bus: electricity, demand: {values: [1, .nan]}}                         | a plain number
            {type: load, bus: electricity, demand: {daily: [1], unit: kVA}}                     | Write one of W, kW
            {type: load, bus: electricity, demand: {schedule: [{days: sun, value: 1}]}}         | no rule of the schedule fits 2025-01-01 00:00
            {type: load, bus: electricity, demand: {schedule: [{hours: 7am-9am, value: 1}]}}    | hours like
            {type: load, bus: electricity, demand: {file: nowhere.csv, column: a}}              | no such file
            {type: load, bus: electricity, demand: {values: [5], counter: true}}                | at least two readings
            {type: load, bus: electricity, demand: {daily: [1], forecast: perfekt}}             | Did you mean perfect?
            {type: vent, bus: electricity, cost_per_kwh: {daily: [100], unit: MWh}}             | give the series scale: 0.001
            {type: heat_pump, capacity_kw: 5, efficiency: 3}                                    | Write cop in its place
            {type: source, bus: electricity, capacity_kw: -5}                                   | 0 or more
            {type: source, bus: electricity, capacity_kw: 1e400}                                | between -1e12 and 1e12
            {type: source, bus: electricity, capacity_kw: 5, availability: {daily: [80]}}       | scale: 0.01
            {type: source, bus: electricity, capacity_kw: 5, units: 1.5}                        | a whole number
            {type: source, bus: electricity, invest: {cost: 1, life_years: 1, size: {max: 9}}}  | Add capacity_kw to run the park
            {type: converter, input: electricity, outputs: {heat: 95}, capacity_kw: 5}          | For 95 %, write 0.95
            {type: converter, input: electricity, capacity_kw: 5}                               | outputs is missing
            {type: converter, input: electricity, outputs: {heat: 1}, capacity_kw: 5, min_kw: 6}     | above the capacity
            {type: converter, input: electricity, outputs: {heat: 1}, capacity_kw: 5, min_up: 3}     | a duration such as
            {type: converter, input: electricity, outputs: {heat: 1}, capacity_kw: 5, rated_on: gas} | Use one of: electricity, heat
            {type: storage, bus: electricity, capacity_kwh: 5, max_soc: 0.9, final_soc: 1}      | is outside min_soc 0 to max_soc 0.9
            {type: grid, bus: electricity, import: {}, export: {price: -1, max_kW: 5}}          | Did you mean max_kw?
            """)
    void oneMistakeInADeviceGivesOneError(String device, String expected) {
        assertThat(errors(parks.hourly(2, "devices:\n" + GRID + "  it: " + device + "\n")))
                .singleElement()
                .asString()
                .startsWith("park.yaml:8: it: ")
                .contains(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            format: 1      | format: 2              | park.yaml:1: format is "2". Write 1
            timezone: UTC  | timezone: Europe/Berln | park.yaml:2: timezone is "Europe/Berln". Write an IANA zone such as Europe/Berlin
            step: 1h       | step: 4h               | park.yaml:3: step is "4h". Write a step from 1s to 3h
            step: 1h       | stepp: 1h              | park.yaml:3: unknown key stepp. Did you mean step?
            start: 2025-01 | start: 2026-01         | park.yaml:5: the period 2026-01-01 00:00 to 2025-01-01 02:00 holds no whole step
            start: 2025-01 | start: 2025-13         | park.yaml:4: start is "2025-13-01"
            price: 0.2}}   | price: 0.2}            | not valid YAML
            price: 0.2}}   | price: -1}}            | park.yaml:7: grid: at 2025-01-01 00:00, importing here and passing it to dump would earn money without limit
            """)
    void oneMistakeInTheParkGivesOneError(String right, String wrong, String expected) {
        String text = Checkout.read(parks.hourly(2, "devices:\n" + GRID + "  dump: {type: vent, bus: electricity}\n"));
        assertThat(errors(parks.write("park.yaml", text.replace(right, wrong))))
                .singleElement()
                .asString()
                .contains(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            time,kw/00:00,1/01:00,x/02:00,1            | a.csv:3: kw is "x"
            time,kw/00:00,1/01:00,1,5/02:00,1          | a.csv:3: this row has 3 cells
            time,kw/00:00,1/00:00,2/02:00,1            | a.csv:3: 2025-01-01 00:00 is on line 2 too
            time,kw/00:00,1/01:00,/02:00,1             | has no value for 2025-01-01 01:00 to 2025-01-01 02:00 (line 3)
            time,kwh/00:00,1/01:00,1/02:00,1           | a.csv has no column kw. Did you mean kwh?
            time,kw                                    | a.csv:1: the file has no rows
            """)
    void aMistakeInAFileNamesItsLine(String rows, String expected) {
        parks.write("a.csv", rows.replace("/", "\n2025-01-01 "));
        assertThat(errors(parks.hourly(
                        3,
                        "devices:\n" + GRID
                                + "  it: {type: load, bus: electricity, demand: {file: a.csv, column: kw}}")))
                .singleElement()
                .asString()
                .contains(expected);
    }

    @Test
    void whatIsFarTooLargeIsRefusedInWords() throws IOException {
        String bomb = IntStream.range(1, 12)
                .mapToObj(i -> "a" + i + ": &a" + i + " [" + ("*a" + (i - 1) + ", ").repeat(9) + "]\n")
                .collect(Collectors.joining("", "a0: &a0 [1]\n", ""));
        Map.of(
                        bomb,
                        "more than 5 million values",
                        "a: &a [*a]",
                        "more than 5 million values",
                        "a: " + "[".repeat(1000),
                        "nested more than 50 levels",
                        IntStream.rangeClosed(0, 10_000)
                                .mapToObj(i -> "  d" + i + ": 1\n")
                                .collect(Collectors.joining("", "devices:\n", "")),
                        "the most is 10000")
                .forEach((body, error) ->
                        assertThat(ParkFolder.errors(parks.hourly(1, body))).contains(error));
        assertThat(
                        ParkFolder.errors(
                                parks.write(
                                        "park.yaml",
                                        "{format: 1, timezone: UTC, step: 1s, start: 2000-01-01, end: 2030-01-01, devices: {v: {type: vent, bus: gas}}}")))
                .contains("the most is 10,000,000");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(folder.resolve("a.csv")))) {
            zip.putNextEntry(new ZipEntry("xl/sharedStrings.xml"));
            zip.write(new byte[65 << 20]);
        }
        assertThat(ParkFolder.errors(parks.hourly(
                        1,
                        "devices:\n" + GRID
                                + "  it: {type: load, bus: electricity, demand: {file: a.csv, column: power}}")))
                .contains("unpacks to more than");
    }
}
