package io.parktwin.internal.app;

import static org.assertj.core.api.Assertions.assertThat;

import io.parktwin.internal.core.park.Study;
import io.parktwin.internal.core.testing.Child;
import io.parktwin.internal.files.testing.ParkFolder;
import java.io.BufferedWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The same three hours, as people and programs save them. In the texts, ¶ is a line's end. */
class SavedFilesTest extends CliTest {
    private static final double[] RIGHT = {1234.5, 20, -0.25};
    private static final String CLEAN =
            "time,power\n2024-03-13 12:00,1234.5\n2024-03-13 13:00,20\n2024-03-13 14:00,-0.25\n";

    private Path park(String settings, String keys) {
        return cli.write(
                "park.yaml",
                "{format: 1, timezone: Europe/Berlin, " + settings
                        + ", devices: {grid: {type: grid, bus: gas, import: {}, export: {}},"
                        + " load: {type: load, bus: gas, demand: {file: a.csv, " + keys + "}}}}");
    }

    private double[] read(String keys) {
        return read("name: test", keys);
    }

    private double[] read(String settings, String keys) {
        Study study = ParkFolder.study(park("step: 1h, " + settings, keys));
        assertThat(study.park().timeline().stamp(0)).isEqualTo("2024-03-13T12:00:00+01:00");
        return study.series().series().get(0).values();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "time,power¶2024-03-13 12:00,１２３４．５¶2024-03-13 13:00,２０¶2024-03-13 14:00,－０．２５",
                "time;power¶13.03.2024 12:00;1.234,5¶13.03.2024 13:00;20¶13.03.2024 14:00;-0,25",
                "sep=;¶time;power¶13.03.24 12:00;1 234,5¶13.03.24 13:00;20¶13.03.24 14:00;−0,25",
                "time\tPOWER ¶3/13/2024 12:00 PM\t1,234.5¶3/13/2024 1:00 PM\t20¶3/13/2024 2:00 PM\t(0.25)",
                "time|Power [kW]¶13/03/2024 12:00:00|1'234.5¶13/03/2024 13:00:00|2e1¶13/03/2024 14:00:00|-.25",
                "Power¶Exported:,2024-04-01¶¶time,power¶,kW¶2024/3/13 12:00,\"1,234.50\"¶¶,¶2024/3/13 13:00,20¶2024/3/13 14:00,-0.25¶¶Total,1254.25¶(c) the meter company",
                "date,time,power¶2024-03-13,14:00,-0.25¶2024-03-13,13:00,20¶2024-03-13,12:00,1234.5",
                "year,month,day,hour,power¶2024,3,13,13,20¶2024,3,13,12,1234.5¶2024,3,13,13,20¶2024,3,13,14,-0.25",
                "power,ts¶1234.5,1710327600¶20,1710331200¶-0.25,1710334800",
                "stamp,power¶1710327600000,1234.5¶1710331200000,20¶1710334800000,-0.25",
                "date,power¶45364.5,1234.5¶45364.5416667,20¶45364.5833333,-0.25",
                "time (UTC-05:00),power¶2024-03-13 06:00,1234.5¶Subtotal,1234.5¶2024-03-13 07:00,20¶2024-03-13 08:00,-0.25",
                "date,time GMT+8,power¶2024-03-13,19:00,1234.5¶2024-03-13,20:00,20¶2024-03-13,21:00,-0.25",
                "time (UTC),power¶20240313T1100,1234.5¶20240313T1200,20¶20240313T1300,-0.25",
                "time,power¶13-Mar-24 12:00,1234.5¶13-Mar-24 13:00,20¶time,power¶13-Mar-24 14:00,-0.25",
                "time,power¶\"Wednesday, March 13, 2024 12 PM\",1234.5¶\"Wed, 13 Mar 2024 12:00:00 GMT\",20¶2024-03-13T08:00:00.000-05:00,-0.25",
                "end,start,power¶2024-03-13 13:00,2024-03-13 12:00,1234.5¶2024-03-13 14:00,2024-03-13 13:00,20¶2024-03-13 15:00,2024-03-13 14:00,-0.25",
                "day,period,power¶13.03.2024,12:00 - 13:00,1234.5¶13.03.2024,13:00 - 14:00,20¶13.03.2024,14:00 - 15:00,-0.25"
            })
    void everySpellingGivesTheSameSeries(String text) {
        cli.write("a.csv", text.replace("¶", "\r\n"));
        assertThat(read("column: power")).containsExactly(RIGHT);
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8, true, Wärme",
        "UTF-16LE, true, Wärme",
        "UTF-16BE, true, 负荷",
        "UTF-16LE, false, power",
        "ISO-8859-1, false, Größe",
        "GBK, false, 电负荷"
    })
    void everyEncodingGivesTheSameSeries(String charset, boolean marked, String column) throws IOException {
        String text = CLEAN.replace("power", column)
                .replace("2024-03-13", charset.equals("GBK") ? "2024年3月13日" : "2024-03-13");
        Files.writeString(folder.resolve("a.csv"), (marked ? "\uFEFF" : "") + text, Charset.forName(charset));
        assertThat(read("column: " + column)).containsExactly(RIGHT);
    }

    @Test
    void aStrayByteDoesNotHideThatAFileIsUtf8() throws IOException {
        Files.write(
                cli.write("a.csv", CLEAN.replace("power", "Wärme")),
                new byte[] {'#', (byte) 0xe9},
                StandardOpenOption.APPEND);
        assertThat(read("column: Wärme")).containsExactly(RIGHT);
    }

    @Test
    void aWorkbookGivesTheSameSeries() throws IOException {
        try (OutputStream out = Files.newOutputStream(folder.resolve("a.csv"));
                var book = new org.dhatim.fastexcel.Workbook(out, "test", "1.0")) {
            book.newWorksheet("Notes").value(0, 0, "Read me");
            var sheet = book.newWorksheet("Data");
            List.of("Date", "Time", "Power", "Other")
                    .forEach(title -> sheet.value(2, "DTPO".indexOf(title.charAt(0)), title));
            for (int i = 0; i < 3; i++) {
                sheet.value(3 + i, 0, LocalDate.of(2024, 3, 13));
                sheet.style(3 + i, 0).format("dd/mm/yyyy").set();
                sheet.value(3 + i, 1, (12 + i) / 24.0);
                sheet.style(3 + i, 1).format("h:mm").set();
                sheet.value(3 + i, 2, RIGHT[i]);
                sheet.value(3 + i, 3, 1.234);
            }
        }
        assertThat(read("column: power")).containsExactly(RIGHT);
        assertThat(read("column: other, sheet: data")).containsOnly(1.234);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            time,power¶03/04/2024 00:00,1¶03/04/2024 01:00,1 | date_order: dmy or date_order: mdy | date_order: dmy | 2024-04-03 | 1
            time;power¶2024-04-03 00:00;1.234                | decimal: point or decimal: comma   | decimal: comma  | 2024-04-03 | 1234
            time,power¶2024-04-03 00:00,"1,234"              | decimal: point or decimal: comma   | decimal: point  | 2024-04-03 | 1234
            time,power¶24-04-03 00:00,1¶24-04-03 01:00,1     | date_order                         | date_order: ymd | 2024-04-03 | 1
            time,power¶2024-03-31 01:00,1¶2024-03-31 02:00,1 | a fixed timezone                   | timezone: UTC   | 2024-03-31 | 1
            """)
    void whatIsAmbiguousIsAnErrorThatNamesTheKeyWhichSettlesIt(
            String text, String error, String key, String day, double first) {
        cli.write("a.csv", text.replace("¶", "\n"));
        assertThat(cli.check(park("step: 1h", "column: power")).err())
                .containsPattern("a.csv:\\d")
                .contains(error);
        Study study = ParkFolder.study(park("step: 1h", "column: power, " + key));
        assertThat(study.park().timeline().stamp(0)).startsWith(day);
        assertThat(study.series().series().get(0).at(0)).isEqualTo(first);
    }

    @Test
    void aDoubtfulNumberIsSettledByTheRestOfTheFile() {
        cli.write("a.csv", "time;power;other\n13.03.2024 12:00;1.234;0,5\n13.03.2024 13:00;987;0\n");
        assertThat(read("column: power")).containsExactly(1234, 987);
        cli.write("a.csv", "time;power\n13.03.2024 12:00;1,5\n13.03.2024 13:00;2.5\n");
        assertThat(cli.check(park("step: 1h", "column: power")).err()).contains("a.csv:3", "Use one throughout");
    }

    @Test
    void withoutTimesAMissingValueKeepsItsStepAndATotalIsNoStep() {
        cli.write("a.csv", "day,power\nMon,10\nMon,NaN\n,\nMon,40\n\nTotal,50\n");
        assertThat(read("start: 2024-03-13T12:00", "column: power, time_column: none, gaps: interpolate"))
                .containsExactly(new double[] {10, 20, 30, 40}, CLOSE);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            time,load (kWh)   | scale: 1      | Add unit: kWh
            time,load_kwh     | scale: 1      | Add unit: kWh
            time,load¶,MW     | scale: 1      | Add unit: MW
            time,load (MWh)   | unit: kWh     | write unit: MWh
            Interval End,load | scale: 1      | stamps: end
            Interval End,load | stamps: start |
            time,load (kWh)   | unit: kWh     |
            """)
    void aTitleThatDisagreesWithTheSeriesIsWarnedOf(String header, String keys, String warning) {
        cli.write(
                "a.csv",
                header.replace("¶", "\n")
                        + IntStream.range(0, 4)
                                .mapToObj(i -> "\n2024-03-13 " + LocalTime.NOON.plusMinutes(15L * i) + ",25")
                                .collect(Collectors.joining()));
        Cli.Result result =
                cli.check(park("step: 1h", "column: " + (header.contains("_") ? "load_kwh, " : "load, ") + keys));
        assertThat(result.status()).isZero();
        assertThat(result.err()).contains(Objects.toString(warning, "")).hasLineCount(warning == null ? 0 : 1);
    }

    @Test
    void aMeterThatChangesItsIntervalKeepsItsEnergy() {
        LocalDateTime start = LocalDateTime.of(2024, 3, 13, 12, 0);
        cli.write(
                "a.csv",
                Stream.concat(
                                IntStream.range(0, 24).mapToObj(hour -> start.plusHours(hour) + ",100"),
                                IntStream.range(96, 192).mapToObj(quarter -> start.plusMinutes(15L * quarter) + ",25"))
                        .collect(Collectors.joining("\n", "time,power\n", "")));
        assertThat(read("column: power, unit: kWh")).hasSize(48).containsOnly(100);
    }

    @Test
    void aBrokenRowInTheMiddleIsNotTakenForAFooter() {
        cli.write("a.csv", CLEAN.replace("2024-03-13 13:00", "lunch"));
        assertThat(cli.check(park("step: 1h", "column: power")).err()).contains("a.csv:3: \"lunch\"");
    }

    @Test
    void theRepeatedHourIsReadInTheFilesOwnDirection() {
        cli.write(
                "a.csv",
                "time,power\n2024-10-27 03:00,4\n2024-10-27 02:00,3\n2024-10-27 02:00,2\n2024-10-27 01:00,1\n");
        assertThat(ParkFolder.study(park("step: 1h", "column: power"))
                        .series()
                        .series()
                        .get(0)
                        .values())
                .containsExactly(1, 2, 3, 4);
    }

    @Test
    void aRunsOwnFlowsReadBackAcrossTheChangeOfClocks() throws IOException {
        Cli.Result run = cli.dispatch(
                cli.write(
                        "first.yaml",
                        "{format: 1, timezone: Europe/Berlin, step: 1h, start: 2024-10-27, end: 2024-10-28, devices:"
                                + " {'=main': {type: grid, bus: heat, import: {}}, load: {type: load, bus: heat, demand: {daily: [1.125, 2, 3]}}}}"));
        Files.copy(run.folder().resolve("flows.csv"), folder.resolve("a.csv"));
        assertThat(cli.dispatch(park("step: 1h", "column: kw, where: {device: '=main'}"))
                        .flows("grid", "gas"))
                .hasSize(25)
                .containsExactly(run.flows("'=main", "heat"));
    }

    @Test
    void endStampedHoursKeepTheirEnergyOnQuarterHoursAndMissingIsNeverZero() {
        cli.write("a.csv", "time,kwh\n2024-03-13 23:00,4\n2024-03-13 24:00,8\n");
        Study study = ParkFolder.study(park("step: 15min", "column: kwh, unit: kWh, stamps: end"));
        assertThat(study.park().timeline().clock(0)).isEqualTo("2024-03-13 22:00");
        assertThat(study.series().series().get(0).values()).containsExactly(4, 4, 4, 4, 8, 8, 8, 8);
        assertThat(cli.check(park("step: 15min, end: 2024-03-14T00:15", "column: kwh, stamps: end"))
                        .status())
                .isEqualTo(2);
    }

    @Test
    void aStartWithinARowKeepsThatRowAndSeriesJoinByInstant() {
        cli.write("a.csv", "time,power\n2024-03-13T16:30+05:30,10\n2024-03-13T12:00Z,30\n");
        assertThat(cli.dispatch(park("step: 30min", "column: power"), "--from", "2024-03-13T12:45")
                        .flows("grid", "gas"))
                .containsExactly(20, 30);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            5000 5010 0 5030 5040 5050             | 10 10 10 10 10 | a glitch
            5000 5010 0 0 5040 5050                | 10 10 10 10 10 | a glitch
            5000 5010 999999 5030 5040 5050        | 10 10 10 10 10 | a glitch
            99975 99985 99995 5 15 25              | 10 10 10 10 10 | a rollover
            65511 65521 65531 5 15 25              | 10 10 10 10 10 | a rollover
            5000 5010 5020 4 14 24                 | 10 10 4 10 10  | a restart from zero
            5000 5010 5020 0 10 20                 | 10 10 10 10 10 | a restart from zero
            0 500010 500020 500030 500040 500050   | 10 10 10 10 10 | a new meter
            5000 5010 5020 700 710 720             | 10 10 10 10 10 | a new meter
            5000 5010 5020 880000 880010 880020    | 10 10 10 10 10 | a new meter
            """)
    void aCounterBecomesPowerThroughItsFaults(String readings, String expected, String warning) {
        cli.write("a.csv", "kwh\n" + readings.replace(' ', '\n'));
        Cli.Result result =
                cli.dispatch(park("step: 1h, start: 2024-01-01", "column: kwh, time_column: none, counter: true"));
        assertThat(result.flows("grid", "gas"))
                .containsExactly(
                        Arrays.stream(expected.split(" ", -1))
                                .mapToDouble(Double::parseDouble)
                                .toArray(),
                        CLOSE);
        assertThat(result.err()).contains(warning, "(line ").hasLineCount(1);
    }

    @Test
    void checkWarnsOfStuckValuesSpikesAndUnitsAThousandTimesOff() {
        cli.write(
                "a.csv",
                IntStream.range(0, 200)
                        .mapToObj(t -> (t >= 50 && t < 80 ? 77 : t == 120 ? 9000 : 100 + t % 7) + "," + (90_000 + t))
                        .collect(Collectors.joining("\n", "kw,Heat [W]\n", "")));
        assertThat(cli.check(cli.hourly(200, """
                devices:
                  grid: {type: grid, bus: electricity, import: {price: 95}}
                  gas: {type: grid, bus: gas, import: {price: 0.06}}
                  boiler: {type: boiler, capacity_kw: 120}
                  power: {type: load, bus: electricity, demand: {file: a.csv, column: kw, time_column: none}}
                  heating: {type: load, bus: heat, demand: {file: a.csv, column: heat, time_column: none}}
                """)).err())
                .contains(
                        "stays at 77 for 30h from 2025-01-03 02:00",
                        "spike of 9000 at 2025-01-06 00:00",
                        "Add unit: W",
                        "its bus can get only 120 kW",
                        "billing_unit_kwh: 1000")
                .hasLineCount(5);
    }

    @Test
    void aParkFileMayHaveAByteOrderMarkWindowsLineEndsAndAnchors() throws IOException {
        String text = "\uFEFF" + Cli.read(cli.hourly(1, """
                devices:
                  grid: {type: grid, bus: gas, import: {price: 1}}
                  Küche: &load {type: load, bus: gas, demand: 2}
                  same: *load
                  more: {<<: *load, demand: 5}
                """)).replace("\n", "\r\n");
        for (Charset charset : List.of(StandardCharsets.UTF_8, StandardCharsets.UTF_16LE)) {
            Cli.Result result = cli.dispatch(Files.writeString(folder.resolve("park.yaml"), text, charset));
            assertThat(List.of(result.at("cost.total"), result.at("energy_kwh.Küche.gas")))
                    .containsExactly(9.0, -2.0);
        }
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
                        assertThat(cli.check(cli.hourly(1, body)).err()).contains(error));
        assertThat(cli.check(
                                cli.write(
                                        "park.yaml",
                                        "{format: 1, timezone: UTC, step: 1s, start: 2000-01-01, end: 2030-01-01, devices: {v: {type: vent, bus: gas}}}"))
                        .err())
                .contains("the most is 10,000,000");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(folder.resolve("a.csv")))) {
            zip.putNextEntry(new ZipEntry("xl/sharedStrings.xml"));
            zip.write(new byte[65 << 20]);
        }
        assertThat(cli.check(park("step: 1h", "column: power")).err()).contains("unpacks to more than");
    }

    @Test
    void tenYearsOfMinutesLoadInA512MegabyteHeap() throws IOException {
        LocalDateTime start = LocalDateTime.of(2015, 1, 1, 0, 0);
        try (BufferedWriter out = Files.newBufferedWriter(folder.resolve("a.csv"))) {
            out.write("time,power\n");
            for (int minute = 0; minute < 3653 * 1440; minute++) {
                out.write(start.plusMinutes(minute) + "Z," + minute % 10 + "\n");
            }
        }
        try (Child check = Cli.start(folder, "check", park("step: 1min", "column: power"))) {
            assertThat(check.exitStatus()).as(check.output()).isZero();
            assertThat(check.output()).contains("5,260,320 steps", "0 to 9, mean 4.5");
        }
    }

    @Test
    void aMangledFileGivesAResultOrAnErrorInWords() throws IOException {
        ByteArrayOutputStream workbook = new ByteArrayOutputStream();
        try (var book = new org.dhatim.fastexcel.Workbook(workbook, "test", "1.0")) {
            book.newWorksheet("Data").value(0, 0, "power");
        }
        String epw = "LOCATION,a,b,c,d,e,45.0,8.0,1,250\n" + "COMMENTS\n".repeat(7)
                + IntStream.rangeClosed(1, 24)
                        .mapToObj(hour -> "2018,1,1," + hour + ",0,?,2.5,1\n")
                        .collect(Collectors.joining());
        List<byte[]> samples = Stream.concat(
                        Stream.of(CLEAN, epw, "Datum;Zeit;power\n13.03.2024;12:00;1.234,5\n13.03.2024;13:00;2\n")
                                .map(text -> text.getBytes(StandardCharsets.UTF_8)),
                        Stream.of(workbook.toByteArray()))
                .toList();
        Random random = new Random(3);
        for (int i = 0; i < 2000; i++) {
            byte[] bytes = samples.get(i % samples.size()).clone();
            for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
                bytes[random.nextInt(bytes.length)] = random.nextBoolean()
                        ? (byte) random.nextInt()
                        : (byte) "0123456789,;.:-\"\n e".charAt(random.nextInt(19));
            }
            Files.write(
                    folder.resolve("a.csv"),
                    Arrays.copyOf(bytes, random.nextInt(5) == 0 ? random.nextInt(bytes.length) : bytes.length));
            Cli.Result result = cli.check(park(
                    "step: 3h",
                    (i % 4 == 1 ? "column: temperature" : "column: power")
                            + (random.nextInt(4) == 0 ? ", counter: true" : "")));
            assertThat(result.status())
                    .as("%s%n%s", result.err(), new String(bytes, StandardCharsets.ISO_8859_1))
                    .isIn(0, 2);
        }
    }
}
