package io.parktwin.internal.app;

import static org.assertj.core.api.Assertions.assertThat;

import io.parktwin.internal.core.testing.Child;
import io.parktwin.internal.files.testing.RandomPark;
import io.parktwin.internal.files.testing.SampleParks;
import java.io.BufferedWriter;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** What the commands do with wrong, mangled and very large files. */
class InputFilesTest extends CliTest {
    private static final int MANGLED = Integer.getInteger("mangled", 700);

    private static final String GRID = "  grid: {type: grid, bus: electricity, import: {price: 0.2}}\n";

    private Path park(String settings, String keys) {
        return cli.write("park.yaml", SampleParks.readingACsv(settings, keys));
    }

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

    /** Whatever is cut from a park file or put in it, the answer is a result or an error in words. */
    @Test
    void aMangledParkNeverCrashes() {
        Random random = new Random(1);
        List<String> junk =
                List.of("", "[]", "{}", "-1", "0", "x", "~", "1e308", "[[1]]", "{a: 1}", "*a", "\"", "true");
        for (int i = 0; i < MANGLED; i++) {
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
                        Stream.of(
                                        SampleParks.CLEAN_CSV,
                                        epw,
                                        "Datum;Zeit;power\n13.03.2024;12:00;1.234,5\n13.03.2024;13:00;2\n")
                                .map(text -> text.getBytes(StandardCharsets.UTF_8)),
                        Stream.of(workbook.toByteArray()))
                .toList();
        Random random = new Random(3);
        for (int i = 0; i < MANGLED; i++) {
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
    @Tag("process")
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
    void aWarningGoesToStandardErrorAndStopsNothing() {
        cli.write(
                "a.csv",
                SampleParks.CLEAN_CSV
                        .replace("power", "power (kWh)")
                        .replace(":00,", ":15,")
                        .replace("13:15", "12:30")
                        .replace("14:15", "12:45"));
        Cli.Result result = cli.check(park("step: 15min", "column: power"));
        assertThat(result.status()).isZero();
        assertThat(result.err())
                .startsWith("warning: ")
                .contains("Add unit: kWh")
                .hasLineCount(1);
    }
}
