package io.parktwin.internal.files.cells;

import io.parktwin.internal.core.time.Durations;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.jspecify.annotations.Nullable;

/** The sheets of an .xlsx file as rows of text, in spellings that leave no doubt. */
final class Workbook {
    /** A full sheet of a million rows and ten columns unpacks to about half of this. */
    private static final long MOST_UNPACKED_BYTES = 1L << 30;

    /** A sheet is streamed, but the texts and styles are held in memory. */
    private static final long MOST_HELD_BYTES = 64 << 20;

    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|\\\\.");

    private Workbook() {}

    static List<Sheet> sheets(Source source) throws IOException {
        try (ReadableWorkbook book = open(source)) {
            List<String> names = book.getSheets().map(sheet -> sheet.getName()).toList();
            return IntStream.range(0, names.size())
                    .mapToObj(i -> new Sheet(names.get(i), new Cells(() -> rows(source, i), false, -1, "")))
                    .toList();
        }
    }

    /** Refuses any other kind of office document, and a workbook that is too large. */
    static void check(ZipFile zip) throws IOException {
        List<ZipArchiveEntry> entries = Collections.list(zip.getEntries());
        if (entries.stream().noneMatch(entry -> entry.getName().matches("(?i).*workbook\\d*\\.xml"))) {
            throw UnreadableTable.looksLike((zip.getEntry("mimetype") != null
                            ? "an OpenDocument file, such as .ods"
                            : "an office document, but not a workbook in .xlsx")
                    + ". Save it as .xlsx or as CSV");
        }
        long left = MOST_UNPACKED_BYTES;
        for (ZipArchiveEntry entry : entries) {
            long most =
                    entry.getName().contains("worksheets/") || entry.getName().contains("media/")
                            ? left
                            : Math.min(left, MOST_HELD_BYTES);
            long size = entry.getSize() > most ? entry.getSize() : Unpacker.size(() -> Unpacker.open(zip, entry), most);
            if (size > most) {
                throw new UnreadableTable(
                        0,
                        "the workbook unpacks to more than 1 GB, or its texts to more than 64 MB. Save the sheet as CSV.");
            }
            left -= size;
        }
    }

    private static ReadableWorkbook open(Source source) throws IOException {
        ReadingOptions options = new ReadingOptions(true, true);
        return source.onDisk()
                ? new ReadableWorkbook(source.file().toFile(), options)
                : new ReadableWorkbook(new ByteArrayInputStream(source.bytes("a workbook in an archive", 64)), options);
    }

    private static Stream<Row> rows(Source source, int index) {
        try {
            ReadableWorkbook book = open(source);
            return book.getSheet(index)
                    .orElseThrow()
                    .openStream()
                    .map(row -> new Row(
                            row.getRowNum(), row.stream().map(Workbook::text).toList()))
                    .onClose(() -> {
                        try {
                            book.close();
                        } catch (IOException e) {
                            throw new UncheckedIOException(e);
                        }
                    });
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String text(@Nullable Cell cell) {
        if (cell == null) {
            return "";
        } else if (!(cell.getValue() instanceof BigDecimal number)) {
            return cell.getType() == CellType.FORMULA && cell.getRawValue() == null
                    ? "=" + cell.getFormula()
                    : Objects.toString(cell.getValue(), "");
        } else if (isTime(cell)) {
            return time(number.doubleValue(), cell::asDate);
        } else {
            return Cells.number(number);
        }
    }

    private static boolean isTime(Cell cell) {
        int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
        return (id >= 14 && id <= 22)
                || (id >= 27 && id <= 36)
                || (id >= 45 && id <= 47)
                || (id >= 50 && id <= 58)
                || LITERALS.matcher(Objects.toString(cell.getDataFormatString(), ""))
                        .replaceAll("")
                        .matches("(?i).*[ydhs].*");
    }

    /** A time is a fraction of a day, and may be a hair short of its second. */
    static String time(double days, Supplier<LocalDateTime> date) {
        long seconds = Math.round(days * Durations.DAY);
        return days <= 1
                ? String.format(Locale.ROOT, "%d:%02d:%02d", seconds / 3600, seconds / 60 % 60, seconds % 60)
                : date.get().plusNanos(500_000_000).withNano(0).toString();
    }
}
