package io.parktwin.internal.files.table;

import static org.assertj.core.api.Assertions.assertThat;

import io.parktwin.internal.files.parkfile.LoadedPark;
import io.parktwin.internal.files.parkfile.Overrides;
import io.parktwin.internal.files.parkfile.ParkFile;
import io.parktwin.internal.files.testing.ParkFolder;
import io.parktwin.internal.files.testing.ParkFolderTest;
import io.parktwin.internal.files.testing.SampleParks;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A file that cannot be read is told the true cause. In the texts, ¶ is a line's end. */
class RefusalsTest extends ParkFolderTest {
    private Path park(String keys) {
        return parks.write("park.yaml", SampleParks.readingACsv("step: 1h", Objects.toString(keys, "")));
    }

    private String errors(byte[] file, String keys) throws IOException {
        Files.write(folder.resolve("a.csv"), file);
        return ParkFolder.errors(park(keys));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            %PDF-1.7                                                |                   | a PDF document
            <!DOCTYPE html><html><body>Please log in                |                   | a web page
            <?xml version="1.0"?><Publication_MarketDocument/>      |                   | XML from ENTSO-E
            <feed xmlns="http://naesb.org/espi"><entry/></feed>     |                   | without interval readings
            UNA:+.? UNB+UNOC:3                                      |                   | EDIFACT
            100,NEM13,202501150900,A,B¶250,N1¶900                   |                   | NEM13
            {"error": true, "reason": "Limit exceeded"}             |                   | Limit exceeded
            {"values": [{"time": "2025-01-13", "kw": 1},            |                   | damaged, cut short
            time,a,b¶2025-01-13 00:00,1,2                           |                   | Add column, with one of: a, b
            time,kind,value¶2025-01-13 00:00,use,2                  | column: use       | add where: {kind: use}
            time,meter,kw¶2025-01-13 00:00,A,1¶2025-01-13 00:00,B,2 |                   | where: {meter: "A"}
            time,meter,kw¶2025-01-13 00:00,A,1                      | where: {meter: B} | The file has: A.
            time,kw¶2025-01-13 00:00,1¶time,kw¶2025-01-13 00:00,2   |                   | block: 1 or block: 2
            time,kw,kw¶2025-01-13 00:00,1,2                         | column: kw        | block, with a number from 1 to 2
            date,n,kw¶2025-01-13,1,5¶2025-01-13,2,6                 | column: kw        | no column was taken for the time of day
            date,period,kw¶2025-01-13,1,5¶2025-01-13,2,6            |                   | Export whole days
            x;1;2;3;4;5;6;7;8;9;10;11;12;13;14;15;16;17;18;19;20;21;22;23¶kw;5 | column: kw        | a column for each hour
            month,kw¶2025-01,5¶2025-02,6                            | column: kw        | look like months
            time,kw¶00:00,5¶01:00,6                                 | column: kw        | but no date
            time,13.01.2025,14.01.2025¶00:00,5,5¶01:00,6,6          | column: kw        | a column for each day
            time,kw¶2025-01-13 00:00 CST,1                          |                   | CST names several zones
            time,value¶2025-01-13 00:00,1 kW¶2025-01-13 01:00,1 kWh |                   | is in kWh here, and in kW above
            """)
    void theCauseIsNamed(String text, String keys, String cause) throws IOException {
        assertThat(errors(RandomExport.bytes(text.replace("¶", "\n")), keys))
                .contains(cause)
                .hasLineCount(1);
    }

    @Test
    void onePartOfADayIsNeverTakenForTheDay() throws IOException {
        String text =
                IntStream.rangeClosed(1, 24).mapToObj(i -> "m" + i).collect(Collectors.joining(",", "date,", "\n"))
                        + "2025-01-13" + ",7".repeat(24) + "\n2025-01-14" + ",8".repeat(24);
        assertThat(errors(RandomExport.bytes(text), "column: m1"))
                .contains("m1 is only one of its 24 parts. Leave column out", "day_rows: false");
        assertThat(ParkFolder.study(park("column: m1, unit: kWh, day_rows: false"))
                        .series()
                        .series()
                        .get(0)
                        .at(0))
                .isCloseTo(7 / 24.0, CLOSE);
    }

    @Test
    void archivesThatGrowTooMuchOrAreDamagedAreRefused() throws IOException {
        byte[] rows = RandomExport.bytes("2025-01-13 00:00,1\n".repeat(1_000_000));
        assertThat(errors(RandomExport.packed(GZIPOutputStream::new, out -> out.write(rows)), ""))
                .contains("200 times its size");
        byte[] sound = RandomExport.zip(Map.of("a.csv", RandomExport.bytes(SampleParks.CLEAN_CSV)));
        assertThat(errors(RandomExport.zip(Map.of("b.zip", RandomExport.zip(Map.of("a.zip", sound)))), ""))
                .contains("archives that hold archives");
        assertThat(errors(Arrays.copyOf(sound, sound.length - 30), "")).contains("damaged or cut short");
    }

    @Test
    void anEntityInXmlIsNotFetched() throws IOException {
        Path secret = parks.write("secret.txt", "4711");
        assertThat(errors(
                        RandomExport.bytes(
                                "<!DOCTYPE feed [<!ENTITY v SYSTEM \"" + secret.toUri()
                                        + "\">]><feed><IntervalReading><start>1736755200</start><value>&v;</value></IntervalReading></feed>"),
                        ""))
                .contains("Green Button XML, but is damaged");
    }

    @Test
    void filesThatOverlapCorrectEachOtherUnlessTheyHoldDifferentThings() {
        Path park =
                parks.write("park.yaml", SampleParks.readingACsv("step: 1h", "").replace("a.csv", "m-*.csv"));
        parks.write("m-1.csv", SampleParks.CLEAN_CSV);
        parks.write("m-2.csv", "time,power\n2024-03-13 14:00,7\n2024-03-13 15:00,8\n");
        assertThat(ParkFolder.study(park).series().series().get(0).values()).containsExactly(1234.5, 20, 7, 8);
        assertThat(ParkFolder.warnings(park)).contains("m-2.csv:2: this time is on line 4 of m-1.csv too");
        parks.write("m-2.csv", SampleParks.CLEAN_CSV.replace("\n2", "1\n2").replace("power1", "power"));
        assertThat(ParkFolder.errors(park)).contains("hold different things");
        parks.write("m-2.csv", "time,power\n2024-03-13 15:00,8\n2024-03-13 16:00,oops\n");
        assertThat(ParkFolder.errors(park)).contains("m-2.csv:3: power is \"oops\"");
    }

    @ParameterizedTest
    @CsvSource({"Shift_JIS, Asia/Tokyo, 第一工場", "EUC-KR, Asia/Seoul, 제1공장", "windows-1251, Europe/Kyiv, Завод"})
    void aParkFileInACodePageIsNeverGarbledWithoutAWord(String charset, String zone, String name) throws IOException {
        String text = "format: 1\nname: " + name
                + "\ntimezone: %s\nstep: 1h\nstart: 31.01.2025\nend: 2 Feb 2025\ndevices: {grid: {type: grid, bus: gas, import: {}}}\n";
        Path park = folder.resolve("park.yaml");
        LoadedPark guessed = ParkFile.load(
                Files.writeString(park, text.formatted(zone), Charset.forName(charset)), Overrides.NONE, Map.of());
        assertThat(guessed.study().park().name()).isEqualTo(name);
        assertThat(guessed.study().park().timeline().steps()).isEqualTo(48);
        assertThat(ParkFolder.warnings(guessed))
                .contains(
                        "park.yaml:2: the file is not in UTF-8",
                        name,
                        "add encoding: " + charset.toLowerCase(Locale.ROOT));
        LoadedPark told = ParkFile.load(
                Files.writeString(park, text.formatted("UTC") + "encoding: " + charset, Charset.forName(charset)),
                Overrides.NONE,
                Map.of());
        assertThat(told.study().park().name()).isEqualTo(name);
        assertThat(ParkFolder.warnings(told)).doesNotContain("UTF-8");
    }

    @Test
    void aDateInTheParkFileThatCouldBeTwoIsRefused() {
        parks.write("a.csv", SampleParks.CLEAN_CSV);
        assertThat(ParkFolder.errors(
                        parks.write("park.yaml", SampleParks.readingACsv("step: 1h, start: 03/04/2024", ""))))
                .contains("its day or its month first");
        assertThat(ParkFolder.study(parks.write(
                                "park.yaml", SampleParks.readingACsv("step: 1h, start: 3/13/2024 1:00 PM", "")))
                        .series()
                        .series()
                        .get(0)
                        .at(0))
                .isEqualTo(20);
    }
}
