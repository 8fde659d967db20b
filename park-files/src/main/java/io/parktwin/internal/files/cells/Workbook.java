package io.parktwin.internal.files.cells;

import io.parktwin.internal.core.text.Suggestions;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.jspecify.annotations.Nullable;

/** The sheets of an .xlsx file as rows of text, in spellings that leave no doubt. */
public final class Workbook {
    /** A full sheet of a million rows and ten columns unpacks to about half of this. */
    private static final long MOST_UNPACKED_BYTES = 1L << 30;

    /** A sheet is streamed, but the texts and styles are held in memory. */
    private static final long MOST_HELD_BYTES = 64 << 20;

    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|\\\\.");

    private Workbook() {}

    public static List<Cells> sheets(Path path, String wanted) throws IOException {
        refuseIfHuge(path);
        try (ReadableWorkbook book = open(path)) {
            List<String> names = book.getSheets().map(sheet -> sheet.getName()).toList();
            List<Cells> sheets = IntStream.range(0, names.size())
                    .filter(i -> wanted.isEmpty() || names.get(i).equalsIgnoreCase(wanted))
                    .mapToObj(i -> new Cells(() -> rows(path, i), false))
                    .toList();
            if (sheets.isEmpty()) {
                throw new UnreadableTable(0, "there is no sheet " + wanted + ". " + Suggestions.fix(wanted, names));
            }
            return sheets;
        }
    }

    /** The sizes that a zip file declares can lie, so each part is unpacked to see. */
    private static void refuseIfHuge(Path path) throws IOException {
        try (ZipFile zip = new ZipFile(path.toFile())) {
            long left = MOST_UNPACKED_BYTES;
            for (ZipEntry entry : Collections.list(zip.entries())) {
                long most = entry.getName().contains("worksheets/")
                                || entry.getName().contains("media/")
                        ? left
                        : Math.min(left, MOST_HELD_BYTES);
                try (InputStream in = zip.getInputStream(entry)) {
                    long size = entry.getSize() > most ? entry.getSize() : in.skip(most + 1);
                    if (size > most) {
                        throw new UnreadableTable(
                                0,
                                "the workbook unpacks to more than 1 GB, or its texts to more than 64 MB. Save the sheet as CSV.");
                    }
                    left -= size;
                }
            }
        }
    }

    private static ReadableWorkbook open(Path path) throws IOException {
        return new ReadableWorkbook(path.toFile(), new ReadingOptions(true, true));
    }

    private static Stream<Row> rows(Path path, int index) {
        try {
            ReadableWorkbook book = open(path);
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
            // A time is a fraction of a day, and may be a hair short of its second.
            double days = number.doubleValue();
            return days <= 1
                    ? Math.round(days * 24 * 3600) / 3600 + ":"
                            + LocalTime.MIN
                                    .plusSeconds(Math.round(days * 24 * 3600))
                                    .format(DateTimeFormatter.ofPattern("mm:ss", Locale.ROOT))
                    : cell.asDate().plusNanos(500_000_000).withNano(0).toString();
        } else {
            // Append an exponent, so that 1.234 cannot be mistaken for 1234 with a thousands separator.
            return number.scale() == 3 ? number.toPlainString() + "E0" : number.toString();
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
}
