package io.parktwin.internal.files.cells;

import java.io.IOException;
import java.nio.charset.Charset;
import java.time.ZoneId;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One table of a file: a text, a sheet of a workbook, a list in JSON or a channel of a meter.
 *
 * @param name by which the key {@code sheet} picks it; empty if its source has no other
 * @param ways to see it as rows, the likeliest first
 */
public record Sheet(String name, List<Cells> ways) {
    private static final Pattern JSON = Pattern.compile("\\s*(\\{\\s*[\"}]|\\[\\s*[\\[{\"\\d\\]-])");
    private static final Pattern MARKUP = Pattern.compile("\\s*<(\\?xml|!|[\\w:]+(\\s+[\\w:]+=|>\\s*<))");

    Sheet(String name, Cells cells) {
        this(name, List.of(cells));
    }

    /**
     * The tables of a source.
     *
     * @param encoding of a text, if the user has named it
     * @param zone of the park, which hints at a text's code page
     */
    public static List<Sheet> of(Source source, @Nullable Charset encoding, ZoneId zone) throws IOException {
        byte[] head = source.head();
        FileKind kind = FileKind.of(head);
        return switch (kind) {
            case ZIP -> Workbook.sheets(source);
            case XLS -> LegacyWorkbook.sheets(source);
            case TEXT ->
                ofText(source, head, encoding != null ? List.of(encoding) : Encodings.likely(head, zone), zone);
            default -> throw kind.refusal();
        };
    }

    private static List<Sheet> ofText(Source source, byte[] head, List<Charset> encodings, ZoneId zone)
            throws IOException {
        String text = Encodings.decode(head, encodings.get(0));
        if (text.indexOf('\0') >= 0 && text.replace("\0", "").length() < 0.99 * text.length()) {
            throw new UnreadableTable(0, "this is neither text nor a workbook. Save it as CSV or as .xlsx.");
        } else if (JSON.matcher(text).lookingAt()) {
            return JsonTables.sheets(source, encodings.get(0));
        } else if (MARKUP.matcher(text).lookingAt()) {
            return GreenButton.sheets(source, encodings.get(0), text);
        } else if (Nem12.begins(text)) {
            return Nem12.sheets(TextCells.of(source, encodings.get(0), ',', false), zone);
        }
        return List.of(new Sheet("", TextCells.ways(source, head, encodings)));
    }
}
