package io.parktwin.internal.files.table;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;

/** A random series of a few whole days, often over a change of the clocks, and the layouts in which portals send one. */
final class RandomExport {
    /** The files by name, and the keys of a series that reads them as kW. */
    record Written(Map<String, byte[]> files, String keys) {}

    /** {@code number} counts from 1 in each local day. */
    record Reading(ZonedDateTime start, ZonedDateTime end, int number, double kw) {
        String start(String pattern) {
            return start.format(DateTimeFormatter.ofPattern(pattern, Locale.US));
        }

        String end(String pattern) {
            return end.format(DateTimeFormatter.ofPattern(pattern, Locale.US));
        }

        String comma() {
            return String.valueOf(kw).replace('.', ',');
        }

        /** A or B in the hour that comes twice. */
        String pass() {
            return start.withEarlierOffsetAtOverlap().equals(start.withLaterOffsetAtOverlap())
                    ? ""
                    : start.equals(start.withEarlierOffsetAtOverlap()) ? "A" : "B";
        }

        /** Its end by the clock of its start, up to 24:00. */
        String nominalEnd() {
            long minutes = start.toLocalTime().toSecondOfDay() / 60
                    + Duration.between(start, end).toMinutes();
            return String.format(Locale.ROOT, "%02d:%02d", minutes / 60, minutes % 60);
        }
    }

    static final Map<String, Function<RandomExport, Written>> LAYOUTS = new LinkedHashMap<>();

    private static final String ISO = "yyyy-MM-dd HH:mm";

    final ZoneId zone;
    final int minutes;
    final List<Reading> readings = new ArrayList<>();

    RandomExport(int seed) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        zone = ZoneId.of(List.of("Europe/Berlin", "America/New_York", "Europe/London", "Australia/Sydney")
                .get(random.nextInt(4)));
        minutes = List.of(15, 30, 60).get(seed / 3 % 3);
        Instant from = LocalDate.of(2020 + random.nextInt(6), seed % 3 == 0 ? 1 : 7, 14)
                .atStartOfDay(zone)
                .toInstant();
        LocalDate first = (seed % 3 == 2
                        ? from
                        : zone.getRules().nextTransition(from).getInstant())
                .atZone(zone)
                .toLocalDate()
                .minusDays(1);
        ZonedDateTime end = first.plusDays(3 + random.nextInt(2)).atStartOfDay(zone);
        for (ZonedDateTime time = first.atStartOfDay(zone); time.isBefore(end); time = time.plusMinutes(minutes)) {
            readings.add(new Reading(
                    time,
                    time.plusMinutes(minutes),
                    1
                            + (int) Duration.between(time.toLocalDate().atStartOfDay(zone), time)
                                            .toMinutes()
                                    / minutes,
                    (100 + random.nextInt(90_000)) / 100.0));
        }
    }

    static {
        csv("ends", "Zeit;kW", "", r -> r.end("dd.MM.yyyy HH:mm") + ";" + r.comma());
        csv("ends by the old clock", "date,time,kw", "", r -> r.start("yyyy-MM-dd,") + r.nominalEnd() + "," + r.kw());
        csv(
                "midnight closes the day",
                "date,kw",
                "",
                r -> r.start("yyyy/MM/dd ") + r.nominalEnd().replace("24:", "00:") + "," + r.kw());
        csv(
                "23:59 closes the day",
                "date,kw",
                "",
                r -> r.start("yyyy/MM/dd ") + r.nominalEnd().replace("24:00", "23:59") + "," + r.kw());
        csv("ends in UTC", "interval_end,kw", "", r -> r.end().toInstant() + "," + r.kw());
        csv(
                "period numbers",
                "Date,Settlement Period,Value",
                "",
                r -> r.start("dd-MMM-yy,") + r.number() + "," + r.kw());
        csv("periods from 0", "day,slot,kw", "", r -> r.start("yyyyMMdd,") + (r.number() - 1) + "," + r.kw());
        csv(
                "ranges of the clock",
                "Datum;Zeit;kW",
                "",
                r -> r.start("dd.MM.yyyy;HH:mm-") + r.end("HH:mm;") + r.comma());
        csv("tight ranges", "time,kw", "", r -> r.start(ISO) + r.end("-HH:mm,") + r.kw());
        csv("compact", "MESS_DATUM;kw", "", r -> r.start("yyyyMMddHHmm;") + r.kw());
        csv(
                "compact clock",
                "date,time,kw",
                "",
                r -> r.start("yyyyMMdd,") + Integer.parseInt(r.start("HHmm")) + "," + r.kw());
        csv("suffix", "Datum;von;kW", "", r -> r.start("dd.MM.yyyy;H") + r.pass() + r.start(":mm;") + r.comma());
        csv(
                "flag",
                "date,time,kw,DSTFlag",
                "",
                r -> r.start("yyyy-MM-dd,HH:mm,") + r.kw() + (r.pass().equals("B") ? ",Y" : ",N"));
        csv("AM and PM apart", "Date,Time,AM/PM,kW", "", r -> r.start("MMM d yyyy,h:mm,a,") + r.kw());
        csv(
                "zone apart",
                "time,time zone,kw",
                "",
                r -> r.start()
                                .withZoneSameInstant(ZoneId.of("America/Los_Angeles"))
                                .format(DateTimeFormatter.ofPattern(ISO + ",zzz,", Locale.US))
                        + r.kw());
        csv(
                "date once a day",
                "date,time,kw",
                "",
                r -> (r.number() == 1 ? r.start("yyyy-MM-dd") : "") + r.start(",HH:mm,") + r.kw());
        csv(
                "date on its own line",
                "time,kw",
                "",
                r -> (r.number() == 1 ? r.start("yyyy-MM-dd\n") : "") + r.start("HH:mm,") + r.kw());
        csv(
                "zone in a comment",
                "# All times are in UTC+03:00\n# made 2026-01-05 10:00 CET\ntime,kw",
                "",
                r -> r.start().withZoneSameInstant(ZoneOffset.ofHours(3)).toLocalDateTime() + "," + r.kw()
                        + (r.number() == 5 ? "\n# checked" : ""));
        csv(
                "totals by their ends",
                "from,to,kw",
                "",
                r -> (r.number() == 1
                                ? r.start(ISO + ",") + r.start().plusDays(1).toLocalDateTime() + ",9999\n"
                                : "")
                        + r.start(ISO + ",")
                        + r.end(ISO + ",")
                        + r.kw());
        csv(
                "totals by their dates",
                "date,time,kw",
                "",
                r -> (r.number() == 1 ? r.start("yyyy-MM-dd,,9999\n") : "") + r.start("yyyy-MM-dd,HH:mm,") + r.kw());
        csv(
                "totals by their label",
                "time,kind,kw",
                "",
                r -> (r.number() == 1 ? r.start(ISO) + ",Day total,9999\n" : "") + r.start(ISO + ",,") + r.kw());
        csv(
                "totals without a time",
                "time,kw",
                "",
                r -> r.start(ISO + ",") + r.kw() + (r.number() == 20 ? "\n,9999" : ""));
        csv("date in parts, with no header", "", "", r -> r.start("yyyy;MM;dd;") + r.number() + ";" + r.kw() + ";");
        LAYOUTS.put(
                "totals by their sum",
                e -> file(
                        "a.csv",
                        "time,kw\n"
                                + e.lines(r -> (r.number() == 1
                                                ? r.start(ISO + ",")
                                                        + requireNonNull(e.days()
                                                                        .get(r.start()
                                                                                .toLocalDate()))
                                                                .stream()
                                                                .mapToDouble(Reading::kw)
                                                                .sum()
                                                        + "\n"
                                                : "")
                                        + r.start(ISO + ",")
                                        + r.kw()),
                        ""));
        LAYOUTS.put(
                "days below",
                e -> file(
                        "a.csv",
                        "time,kw\n" + e.lines(r -> r.start(ISO + ",") + r.kw()) + "\nBy day\ndate,kw\n"
                                + e.days().keySet().stream()
                                        .map(day -> day + ",9999")
                                        .collect(Collectors.joining("\n")),
                        "column: kw"));
        LAYOUTS.put(
                "hours and their parts",
                e -> file(
                        "a.csv",
                        "DeliveryDate,DeliveryHour,DeliveryInterval,kw\n"
                                + e.lines(
                                        r -> r.start("yyyy-MM-dd,") + (r.start().getHour() + 1) + ","
                                                + (1 + r.start().getMinute() / e.minutes) + "," + r.kw()),
                        "column: kw"));
        csv("empty twins", "time,kw", "", r -> r.start(ISO + ",") + r.kw() + "\n" + r.start(ISO) + ",unavailable");
        csv(
                "units in cells",
                "time,power",
                "",
                r -> r.start(ISO + ",") + (r.number() % 2 == 0 ? r.kw() + " kW" : Math.round(r.kw() * 1000) + " W"));
        csv(
                "registers",
                "time,register,value,unit",
                "where: {register: [HT, NT]}",
                r -> r.start(ISO) + (r.number() > 9 ? ",HT," : ",NT,") + r.kw() + ",kW\n" + r.start(ISO)
                        + ",feed-in,3,kW");
        csv(
                "side by side",
                "time,kw,,time,kw",
                "column: kw, block: 2",
                r -> r.start().minusYears(3).toInstant() + ",1,," + r.start(ISO + ",") + r.kw());
        csv("no header", "", "", r -> r.start().toEpochSecond() + "," + r.kw());
        LAYOUTS.put(
                "newest first",
                e -> file(
                        "a.csv",
                        "time,kw\n"
                                + IntStream.range(0, e.readings.size())
                                        .mapToObj(i -> e.readings.get(e.readings.size() - 1 - i))
                                        .map(r -> r.end(ISO + ",") + r.kw())
                                        .collect(Collectors.joining("\n")),
                        ""));
        LAYOUTS.put(
                "second block",
                e -> file(
                        "a.csv",
                        "Meter,1\ntime,feed-in\n" + e.lines(r -> r.start(ISO + ",") + 1) + "\n\nMeter,2\ntime,load\n"
                                + e.lines(r -> r.start(ISO + ",") + r.kw()) + "\nMeter,3\ntime,reactive\n"
                                + e.lines(r -> r.start(ISO + ",") + 2),
                        "column: load"));
        LAYOUTS.put(
                "equal blocks",
                e -> file(
                        "a.csv",
                        "time,kw\n" + e.lines(r -> r.start(ISO + ",") + 1) + "\nMeter 2\ntime,kw\n"
                                + e.lines(r -> r.start(ISO + ",") + r.kw()),
                        "block: 2"));
        LAYOUTS.put("day rows by number", e -> e.dayRows(i -> "H" + (i + 1), true));
        LAYOUTS.put(
                "day rows by their ends",
                e -> e.dayRows(
                        i -> LocalTime.MIN.plusMinutes((i + 1L) * e.minutes).toString(), false));
        LAYOUTS.put(
                "day rows by AM and PM",
                e -> e.dayRows(
                        i -> LocalTime.MIN
                                .plusMinutes((long) i * e.minutes)
                                .format(DateTimeFormatter.ofPattern("h:mm a", Locale.US)),
                        false));
        LAYOUTS.put(
                "gzip",
                e -> new Written(
                        Map.of("a.csv.gz", packed(GZIPOutputStream::new, out -> out.write(e.plain(e.readings)))),
                        "file: a.csv.gz"));
        LAYOUTS.put(
                "zip of days",
                e -> new Written(
                        Map.of(
                                "a.zip",
                                zip(Stream.concat(
                                                e.byDay().entrySet().stream(),
                                                Stream.of(Map.entry("read me.pdf", bytes("%PDF-1.4"))))
                                        .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)))),
                        "file: a.zip"));
        LAYOUTS.put("pattern with overlaps", e -> {
            Map<String, byte[]> files = e.byDay();
            files.put("day-0.csv", e.plain(e.readings.subList(0, e.readings.size() / 2)));
            return new Written(files, "file: day-*.csv");
        });
        LAYOUTS.put("xls", e -> new Written(Map.of("a.xls", e.legacyWorkbook()), "file: a.xls"));
        LAYOUTS.put(
                "xls in a zip",
                e -> new Written(Map.of("a.zip", zip(Map.of("data/a.xls", e.legacyWorkbook()))), "file: a.zip"));
        LAYOUTS.put(
                "JSON objects",
                e -> file(
                        "a.json",
                        "{\"unit\": \"W\", \"meters\": [{\"type\": \"other\", \"values\": [{\"date\": \""
                                + e.readings.get(0).start(ISO)
                                + "\", \"value\": 1}]}, {\"type\": \"use\", \"values\": ["
                                + e.list(r -> "{\"date\": \"" + r.start(ISO) + "\", \"value\": "
                                        + Math.round(r.kw() * 1000) + "}")
                                + "]}]}",
                        "column: value, where: {type: use}"));
        LAYOUTS.put(
                "JSON columns",
                e -> file(
                        "a.json",
                        "{\"unix_seconds\": [" + e.list(r -> r.start().toEpochSecond()) + "], \"kw\": ["
                                + e.list(Reading::kw) + "]}",
                        "column: kw"));
        LAYOUTS.put(
                "JSON pairs",
                e -> file(
                        "a.json",
                        "{\"series\": [" + e.list(r -> List.of(r.start().toEpochSecond() * 1000, r.kw())) + "]}",
                        ""));
        LAYOUTS.put(
                "JSON by time",
                e -> file(
                        "a.json",
                        "{\"result\": {\"kw\": {" + e.list(r -> "\"" + r.start().toOffsetDateTime() + "\": " + r.kw())
                                + "}}}",
                        "column: kw"));
        LAYOUTS.put(
                "JSON lines",
                e -> file(
                        "a.jsonl",
                        e.lines(r -> "{\"ts\": " + r.start().toEpochSecond() + ", \"data\": {\"kw\": " + r.kw() + "}}"),
                        "column: kw"));
        LAYOUTS.put("Green Button", RandomExport::greenButton);
        LAYOUTS.put("NEM12", RandomExport::nem12);
        Map.of("Shift_JIS", "使用電力", "EUC-KR", "사용량", "windows-1251", "Мощность", "Big5", "用電量", "KOI8-R", "Нагрузка")
                .entrySet()
                .stream()
                .sorted(Map.Entry.comparingByKey())
                .forEach(one -> LAYOUTS.put(
                        one.getKey(),
                        e -> new Written(
                                Map.of(
                                        "a.csv",
                                        ("time," + one.getValue() + "\n" + e.lines(r -> r.start(ISO + ",") + r.kw()))
                                                .getBytes(Charset.forName(one.getKey()))),
                                "file: a.csv, column: " + one.getValue())));
    }

    private static void csv(String name, String header, String keys, Function<Reading, String> line) {
        LAYOUTS.put(name, export -> file("a.csv", header + "\n" + export.lines(line), keys));
    }

    private static Written file(String name, String text, String keys) {
        return new Written(Map.of(name, bytes(text)), "file: " + name + (keys.isEmpty() ? "" : ", " + keys));
    }

    static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    private String lines(Function<Reading, String> line) {
        return readings.stream().map(line).collect(Collectors.joining("\n"));
    }

    private String list(Function<Reading, Object> item) {
        return readings.stream().map(item).map(String::valueOf).collect(Collectors.joining(",\n"));
    }

    private byte[] plain(List<Reading> some) {
        return bytes(
                some.stream().map(r -> r.start(ISO + ",") + r.kw()).collect(Collectors.joining("\n", "time,kw\n", "")));
    }

    private Map<LocalDate, List<Reading>> days() {
        return readings.stream()
                .collect(Collectors.groupingBy(r -> r.start().toLocalDate(), TreeMap::new, Collectors.toList()));
    }

    private Map<String, byte[]> byDay() {
        Map<String, byte[]> files = new TreeMap<>();
        days().forEach((date, own) -> files.put("day-" + date + ".csv", plain(own)));
        return files;
    }

    /** With {@code counted}, there are columns for 25 hours. Without, the days are those of a fixed offset. */
    private Written dayRows(IntFunction<String> title, boolean counted) {
        int columns = (counted ? 25 : 24) * 60 / minutes;
        ZoneOffset offset = readings.get(0).start().getOffset();
        Map<LocalDate, List<Reading>> days = counted
                ? days()
                : readings.stream()
                        .collect(Collectors.groupingBy(
                                r -> r.start().withZoneSameInstant(offset).toLocalDate(),
                                TreeMap::new,
                                Collectors.toList()));
        return file(
                "a.csv",
                IntStream.range(0, columns).mapToObj(title).collect(Collectors.joining(",", "Meter,Date,", ",Total\n"))
                        + days.entrySet().stream()
                                .map(day -> IntStream.range(0, columns)
                                        .mapToObj(i -> i < day.getValue().size()
                                                ? String.valueOf(
                                                        day.getValue().get(i).kw())
                                                : "")
                                        .collect(Collectors.joining(",", "4711," + day.getKey() + ",", ",9999")))
                                .collect(Collectors.joining("\n")),
                counted ? "" : "timezone: '" + offset + "'");
    }

    private Written greenButton() {
        String channel = """
                <entry><link rel="self" href="U/1/MeterReading/%1$d"/><link rel="related" href="ReadingType/%1$d"/><content><espi:MeterReading/></content></entry>
                <entry><link rel="self" href="ReadingType/%1$d"/><content><espi:ReadingType><espi:flowDirection>%1$d</espi:flowDirection>
                <espi:powerOfTenMultiplier>%2$d</espi:powerOfTenMultiplier><espi:uom>72</espi:uom></espi:ReadingType></content></entry>
                """;
        BiFunction<Integer, Function<Reading, Long>, String> block =
                (flow, value) -> "<entry><link rel=\"up\" href=\"U/1/MeterReading/" + flow
                        + "/IntervalBlock\"/><content><espi:IntervalBlock>"
                        + lines(r -> "<espi:IntervalReading><espi:timePeriod><espi:duration>" + 60 * minutes
                                + "</espi:duration><espi:start>" + r.start().toEpochSecond()
                                + "</espi:start></espi:timePeriod><espi:value>" + value.apply(r)
                                + "</espi:value></espi:IntervalReading>")
                        + "</espi:IntervalBlock></content></entry>";
        return file(
                "a.xml",
                "<feed xmlns:espi=\"http://naesb.org/espi\">" + channel.formatted(1, -3) + channel.formatted(19, 0)
                        + block.apply(1, r -> Math.round(r.kw() * minutes / 60 * 1e6)) + block.apply(19, r -> 5L)
                        + "</feed>",
                "where: {flow: delivered}");
    }

    /** The intervals of the first and last day that lie outside the series are marked as missing. */
    private Written nem12() {
        int count = 1440 / minutes;
        StringBuilder text = new StringBuilder("100,NEM12,202501150900,A,B\n200,N1,B1E1,B1,B1,N1,M1,kWh," + minutes
                + ",\n300,20200101," + "1,".repeat(count) + "A,,,\n200,N1,B1E1,E1,E1,N1,M1,KWH," + minutes + ",\n");
        Function<Reading, LocalDateTime> market =
                r -> r.start().withZoneSameInstant(ZoneOffset.ofHours(10)).toLocalDateTime();
        readings.stream()
                .collect(Collectors.groupingBy(r -> market.apply(r).toLocalDate(), TreeMap::new, Collectors.toList()))
                .forEach((date, own) -> {
                    int before = market.apply(own.get(0)).toLocalTime().toSecondOfDay() / 60 / minutes;
                    text.append("300,")
                            .append(date.format(DateTimeFormatter.BASIC_ISO_DATE))
                            .append(",")
                            .append("0,".repeat(before));
                    own.forEach(r -> text.append(r.kw() * minutes / 60).append(","));
                    text.append("0,".repeat(count - before - own.size()))
                            .append("V,,,\n")
                            .append(before > 0 ? "400,1," + before + ",N,,\n" : "")
                            .append(
                                    before + own.size() < count
                                            ? "400," + (before + own.size() + 1) + "," + count + ",N,,\n"
                                            : "");
                });
        return file("a.csv", text + "900\n", "column: E1");
    }

    private byte[] legacyWorkbook() {
        return packed(out -> out, out -> {
            try (HSSFWorkbook book = new HSSFWorkbook()) {
                var style = book.createCellStyle();
                style.setDataFormat((short) 22);
                book.createSheet("Notes").createRow(0).createCell(0).setCellValue("Read me");
                var sheet = book.createSheet("Data");
                sheet.createRow(1).createCell(0).setCellValue("Time");
                sheet.getRow(1).createCell(1).setCellValue("kW");
                for (Reading reading : readings) {
                    var row = sheet.createRow(sheet.getLastRowNum() + 1);
                    row.createCell(0).setCellValue(reading.start().toLocalDateTime());
                    row.getCell(0).setCellStyle(style);
                    row.createCell(1).setCellValue(reading.kw());
                }
                book.write(out);
            }
        });
    }

    interface Wrapping<T> {
        T wrap(OutputStream out) throws IOException;
    }

    interface Writing<T> {
        void write(T out) throws IOException;
    }

    static <T extends OutputStream> byte[] packed(Wrapping<T> wrapping, Writing<T> writing) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (T out = wrapping.wrap(bytes)) {
            writing.write(out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    static byte[] zip(Map<String, byte[]> members) {
        return packed(ZipOutputStream::new, out -> {
            for (Map.Entry<String, byte[]> member : new TreeMap<>(members).entrySet()) {
                ZipEntry entry = new ZipEntry(member.getKey());
                entry.setTimeLocal(LocalDateTime.of(2025, 1, 1, 0, 0));
                out.putNextEntry(entry);
                out.write(member.getValue());
            }
        });
    }
}
