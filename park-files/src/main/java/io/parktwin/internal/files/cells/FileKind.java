package io.parktwin.internal.files.cells;

import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a file is, going by its first bytes and not by its name. */
enum FileKind {
    ZIP("PK(\\x03\\x04|\\x05\\x06)", ""),
    GZIP("\\x1f\\x8b", ""),
    XLS("\\xd0\\xcf\\x11\\xe0", ""),
    PDF("%PDF-", "a PDF document. Download the data as CSV or as a workbook"),
    OTHER_ARCHIVE(
            "7z\\xbc\\xaf|Rar!|BZh\\d1AY|\\xfd7zXZ|\\x28\\xb5\\x2f\\xfd|.{257}ustar",
            "an archive other than zip or gzip. Unpack it, and give the files that are in it"),
    PICTURE("\\x89PNG|\\xff\\xd8\\xff|GIF8", "a picture. Download the data as CSV or as a workbook"),
    PARQUET("PAR1\\x15|ARROW1", "a Parquet or Arrow file. Export it as CSV"),
    HDF("\\x89HDF|CDF[\\x01\\x02]|GRIB.{3}[\\x01\\x02]", "a NetCDF, HDF5 or GRIB file. Export the series as CSV"),
    DATABASE("SQLite format 3", "an SQLite database. Export the series as CSV"),
    POINTER("version https://git-lfs", "a Git LFS pointer, and not the file itself. Fetch it with git lfs pull"),
    EDIFACT("\\s*(UNA:\\+|UNB\\+UNO)", "an EDIFACT message, such as MSCONS. Ask for the same data as CSV"),
    TEXT("", "");

    private final Pattern start;
    private final String refusal;

    FileKind(String start, String refusal) {
        this.start = Pattern.compile(start, Pattern.DOTALL);
        this.refusal = refusal;
    }

    static FileKind of(byte[] head) {
        String bytes = new String(head, 0, Math.min(head.length, 300), StandardCharsets.ISO_8859_1);
        return Stream.of(values())
                .filter(kind -> kind.start.matcher(bytes).lookingAt())
                .findFirst()
                .orElseThrow();
    }

    UnreadableTable refusal() {
        return UnreadableTable.looksLike(refusal);
    }
}
