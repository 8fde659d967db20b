package io.parktwin.internal.app;

import static org.assertj.core.api.Assertions.assertThat;

import io.parktwin.internal.files.testing.RandomPark;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BadInputTest extends CliTest {
    private static final String GRID = "  grid: {type: grid, bus: electricity, import: {price: 0.2}}\n";

    private List<String> errors(Path park) {
        Cli.Result result = cli.simulate(park);
        assertThat(result.status()).as(result.err()).isEqualTo(2);
        assertThat(result.out()).isEmpty();
        assertThat(result.folder()).doesNotExist();
        return result.err().replace(folder + File.separator, "").lines().toList();
    }

    @Test
    void everyErrorComesAtOnceWithItsLineAndFix() {
        cli.write("load.csv", "time,kw\n2025-01-01 00:00,5\n2025-01-01 01:00,5\n");
        assertThat(errors(cli.hourly(3, "devices:\n" + GRID + """
                  works: {type: load, bus: electricity, demand: {file: load.csv, column: kw}}
                  radiators: {type: load, bus: heat, demand: 20}
                  battery:
                    type: storage
                    bus: electricity
                    capacity_kw: 100
                    charge_efficiency: 90
                    min_soc: 0.9
                    max_soc: 0.1
                """)))
                .containsExactly(
                        "park.yaml:8: works: column kw of load.csv covers 2025-01-01 00:00 to 2025-01-01 02:00, but the period is 2025-01-01 00:00 to 2025-01-01 03:00. Add the missing values, or change start and end.",
                        "park.yaml:9: radiators: the bus heat has this load and no supply. Add a grid, a source or a converter that feeds it.",
                        "park.yaml:13: battery: unknown key capacity_kw. Did you mean capacity_kwh?",
                        "park.yaml:14: battery: charge_efficiency is 90, but it must be above 0 and at most 1. For 90 %, write 0.9.",
                        "park.yaml:15: battery: min_soc 0.9 is above max_soc 0.1. Swap them?");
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
        assertThat(errors(cli.hourly(2, "devices:\n" + GRID + "  it: " + device + "\n")))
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
        String text = Cli.read(cli.hourly(2, "devices:\n" + GRID + "  dump: {type: vent, bus: electricity}\n"));
        assertThat(errors(cli.write("park.yaml", text.replace(right, wrong))))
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
        cli.write("a.csv", rows.replace("/", "\n2025-01-01 "));
        assertThat(errors(cli.hourly(
                        3,
                        "devices:\n" + GRID
                                + "  it: {type: load, bus: electricity, demand: {file: a.csv, column: kw}}")))
                .singleElement()
                .asString()
                .contains(expected);
    }

    /** Whatever is cut from a park file or put in it, the answer is a result or an error in words. */
    @Test
    void aMangledParkNeverCrashes() {
        Random random = new Random(1);
        List<String> junk =
                List.of("", "[]", "{}", "-1", "0", "x", "~", "1e308", "[[1]]", "{a: 1}", "*a", "\"", "true");
        for (int i = 0; i < 1500; i++) {
            String yaml = RandomPark.yaml(i % 50);
            List<java.util.regex.MatchResult> parts = Pattern.compile(
                            i % 2 == 0 ? "[\\w.-]+" : "\\{[^{}]*}|\\[[^\\[\\]]*]")
                    .matcher(yaml)
                    .results()
                    .toList();
            java.util.regex.MatchResult part = parts.get(random.nextInt(parts.size()));
            String mangled = yaml.substring(0, part.start())
                    + junk.get(random.nextInt(junk.size()))
                    + yaml.substring(part.end());
            Cli.Result result = cli.check(cli.write("park.yaml", mangled));
            assertThat(result.status()).as("%s%n%s", result.err(), mangled).isIn(0, 2);
            assertThat(result.status() == 0 || result.err().contains("park.yaml:"))
                    .as(mangled)
                    .isTrue();
        }
    }
}
