package io.parktwin.internal.files.table;

import io.parktwin.internal.files.cells.UnreadableTable;
import java.text.Normalizer;
import java.util.BitSet;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * The numbers of one column. A cell such as 1.234 may mean 1.234 or 1234, and only a later row may show which. Such
 * cells are recorded, and resolved in {@link #finish}.
 */
final class NumberColumn {
    private static final Set<String> NO_VALUE =
            Set.of("", "-", "--", "–", "—", "nan", "na", "n/a", "n/e", "#n/a", "#nv", "null", "none");
    private static final Pattern PLAIN = Pattern.compile("[-+]?(?:\\d+([.,])?\\d*|([.,])\\d+)(?:[eE][-+]?\\d{1,3})?");
    private static final Pattern GROUPED =
            Pattern.compile("[-+]?[1-9]\\d{0,2}([.,' ’\u00a0\u202f])(?:\\d{2,3}\\1)*\\d{3}(?:([.,])\\d*)?");

    private final String title;
    private final DoubleStream.Builder values = DoubleStream.builder();

    /**
     * The ambiguous rows, for the point (index 0) and the comma (1). They are read as decimals, and multiplied by 1000
     * if that mark turns out to separate thousands.
     */
    private final BitSet[] ambiguousRows = {new BitSet(), new BitSet()};

    /**
     * By decimal mark: the first cell that proves it is in use, as the error to throw if the other mark is used too.
     */
    private final @Nullable UnreadableTable[] proof = new UnreadableTable[2];

    private @Nullable UnreadableTable ambiguityError;
    private int rows;

    NumberColumn(String title) {
        this.title = title;
    }

    static boolean isMissing(String cell) {
        return cell.length() <= 4 && NO_VALUE.contains(cell.toLowerCase(Locale.ROOT));
    }

    static boolean isNumber(String cell) {
        return PLAIN.matcher(signed(cell)).matches()
                || GROUPED.matcher(signed(cell)).matches();
    }

    /** Normalises Unicode digits, and negative numbers written with a Unicode minus, as (5) or, by SAP, as 5-. */
    private static String signed(String written) {
        String cell = Normalizer.isNormalized(written, Normalizer.Form.NFKC)
                ? written
                : Normalizer.normalize(written, Normalizer.Form.NFKC);
        if (cell.length() > 1 && cell.endsWith("-")) {
            return "-" + cell.substring(0, cell.length() - 1);
        }
        return cell.startsWith("(") && cell.endsWith(")")
                ? "-" + cell.substring(1, cell.length() - 1)
                : cell.replace('−', '-');
    }

    void add(String cell, int line) {
        values.add(isMissing(cell) ? Double.NaN : parse(signed(cell), line));
        rows++;
    }

    private double parse(String text, int line) {
        Matcher plain = PLAIN.matcher(text);
        Matcher grouped = GROUPED.matcher(text);
        if (plain.matches()) {
            String mark = plain.group(plain.group(1) == null ? 2 : 1);
            if (mark != null && grouped.matches()) {
                ambiguousRows[mark.equals(".") ? 0 : 1].set(rows);
                ambiguityError = ambiguityError != null
                        ? ambiguityError
                        : new UnreadableTable(
                                line,
                                title + " is " + text + ", and nothing in the file shows whether \"" + mark
                                        + "\" marks decimals or thousands. Give the series decimal: point or decimal: comma.");
            } else if (mark != null) {
                prove(mark.equals(".") ? 0 : 1, text, line);
            }
            return Double.parseDouble(text.replace(',', '.'));
        } else if (grouped.matches() && !grouped.group(1).equals(grouped.group(2))) {
            if (grouped.group(2) != null || ".,".contains(grouped.group(1))) {
                prove(".".equals(grouped.group(2)) || grouped.group(1).equals(",") ? 0 : 1, text, line);
            }
            return Double.parseDouble(text.replace(grouped.group(1), "").replace(',', '.'));
        }
        throw new UnreadableTable(
                line,
                title + " is " + UnreadableTable.quote(text)
                        + ". Write a number such as 1234.5, or leave the cell empty.");
    }

    private void prove(int mark, String text, int line) {
        if (proof[mark] == null) {
            proof[mark] = new UnreadableTable(
                    line,
                    title + " is " + text + " here, with a decimal " + (mark == 0 ? "point" : "comma")
                            + ", but the other mark is used elsewhere or asked for by decimal. Use one throughout.");
        }
    }

    /** The mark that its cells prove, if they prove just one. */
    Optional<TableRequest.Decimal> proven() {
        return (proof[0] == null) == (proof[1] == null)
                ? Optional.empty()
                : Optional.of(proof[0] == null ? TableRequest.Decimal.COMMA : TableRequest.Decimal.POINT);
    }

    /**
     * The numbers, read by the mark that was asked for, else the one that this column proves, else the one that the
     * file's other columns do.
     */
    double[] finish(
            TableRequest.@Nullable Decimal asked, Optional<TableRequest.Decimal> elsewhere, boolean pointByHabit) {
        UnreadableTable point = proof[0];
        UnreadableTable comma = proof[1];
        if (point != null && (asked == TableRequest.Decimal.COMMA || (comma != null && point.line > comma.line))) {
            throw point;
        } else if (comma != null && (asked == TableRequest.Decimal.POINT || point != null)) {
            throw comma;
        }
        Optional<TableRequest.Decimal> mark =
                Optional.ofNullable(asked).or(this::proven).or(() -> elsewhere);
        if (mark.isEmpty() && ambiguityError != null && !(pointByHabit && ambiguousRows[1].isEmpty())) {
            throw ambiguityError;
        }
        double[] numbers = values.build().toArray();
        ambiguousRows[mark.equals(Optional.of(TableRequest.Decimal.COMMA)) ? 0 : 1].stream()
                .forEach(row -> numbers[row] = Math.rint(numbers[row] * 1000));
        return numbers;
    }
}
