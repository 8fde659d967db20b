package io.parktwin.internal.files.table;

import static io.parktwin.internal.files.testing.ParkFolder.errors;
import static org.assertj.core.api.Assertions.assertThat;

import io.parktwin.internal.core.park.Study;
import io.parktwin.internal.files.testing.ParkFolder;
import io.parktwin.internal.files.testing.ParkFolderTest;
import io.parktwin.internal.files.testing.SampleParks;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The same three hours, as people and programs save them. In the texts, ¶ is a line's end. */
class SavedFilesTest extends ParkFolderTest {
    private static final double[] RIGHT = {1234.5, 20, -0.25};

    private Path park(String settings, String keys) {
        return parks.write("park.yaml", SampleParks.readingACsv(settings, keys));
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
        parks.write("a.csv", text.replace("¶", "\r\n"));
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
        String text = SampleParks.CLEAN_CSV
                .replace("power", column)
                .replace("2024-03-13", charset.equals("GBK") ? "2024年3月13日" : "2024-03-13");
        Files.writeString(folder.resolve("a.csv"), (marked ? "\uFEFF" : "") + text, Charset.forName(charset));
        assertThat(read("column: " + column)).containsExactly(RIGHT);
    }

    @Test
    void aStrayByteDoesNotHideThatAFileIsUtf8() throws IOException {
        Files.write(
                parks.write("a.csv", SampleParks.CLEAN_CSV.replace("power", "Wärme")),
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
        parks.write("a.csv", text.replace("¶", "\n"));
        assertThat(errors(park("step: 1h", "column: power")))
                .containsPattern("a.csv:\\d")
                .contains(error);
        Study study = ParkFolder.study(park("step: 1h", "column: power, " + key));
        assertThat(study.park().timeline().stamp(0)).startsWith(day);
        assertThat(study.series().series().get(0).at(0)).isEqualTo(first);
    }

    @Test
    void aDoubtfulNumberIsSettledByTheRestOfTheFile() {
        parks.write("a.csv", "time;power;other\n13.03.2024 12:00;1.234;0,5\n13.03.2024 13:00;987;0\n");
        assertThat(read("column: power")).containsExactly(1234, 987);
        parks.write("a.csv", "time;power\n13.03.2024 12:00;1,5\n13.03.2024 13:00;2.5\n");
        assertThat(errors(park("step: 1h", "column: power"))).contains("a.csv:3", "Use one throughout");
    }

    @Test
    void withoutTimesAMissingValueKeepsItsStepAndATotalIsNoStep() {
        parks.write("a.csv", "day,power\nMon,10\nMon,NaN\n,\nMon,40\n\nTotal,50\n");
        assertThat(read("start: 2024-03-13T12:00", "column: power, time_column: none, gaps: interpolate"))
                .containsExactly(new double[] {10, 20, 30, 40}, CLOSE);
    }

    @Test
    void aBrokenRowInTheMiddleIsNotTakenForAFooter() {
        parks.write("a.csv", SampleParks.CLEAN_CSV.replace("2024-03-13 13:00", "lunch"));
        assertThat(errors(park("step: 1h", "column: power"))).contains("a.csv:3: \"lunch\"");
    }

    @Test
    void theRepeatedHourIsReadInTheFilesOwnDirection() {
        parks.write(
                "a.csv",
                "time,power\n2024-10-27 03:00,4\n2024-10-27 02:00,3\n2024-10-27 02:00,2\n2024-10-27 01:00,1\n");
        assertThat(ParkFolder.study(park("step: 1h", "column: power"))
                        .series()
                        .series()
                        .get(0)
                        .values())
                .containsExactly(1, 2, 3, 4);
    }
}
