package io.parktwin.internal.files.table;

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
 * The numbers of one column. Whether 1.234 is a little over one or over a thousand may show only further down, so such
 * cells are noted, and settled at the end.
 */
final class NumberColumn {
    private static final Set<String> NO_VALUE =
            Set.of("", "-", "--", "–", "—", "nan", "na", "n/a", "n/e", "#n/a", "#nv", "null", "none");
    private static final Pattern PLAIN = Pattern.compile("[-+]?(?:\\d+([.,])?\\d*|([.,])\\d+)(?:[eE][-+]?\\d{1,3})?");
    private static final Pattern GROUPED =
            Pattern.compile("[-+]?[1-9]\\d{0,2}([.,' ’\u00a0\u202f])(?:\\d{2,3}\\1)*\\d{3}(?:([.,])\\d*)?");

    private final String title;
    private final DoubleStream.Builder values = DoubleStream.builder();

    /** By decimal mark, the point first: the rows that are read as if it were the one, and are a thousand times more if it is not. */
    private final BitSet[] doubtful = {new BitSet(), new BitSet()};

    /** By decimal mark: the first cell that proves it. */
    private final @Nullable UnreadableTable[] proof = new UnreadableTable[2];

    private @Nullable UnreadableTable doubt;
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

    /** In plain digits, and with the minus that typographers, accountants and SAP write otherwise. */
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
                doubtful[mark.equals(".") ? 0 : 1].set(rows);
                doubt = doubt != null
                        ? doubt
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
        if (mark.isEmpty() && doubt != null && !(pointByHabit && doubtful[1].isEmpty())) {
            throw doubt;
        }
        double[] numbers = values.build().toArray();
        doubtful[mark.equals(Optional.of(TableRequest.Decimal.COMMA)) ? 0 : 1].stream()
                .forEach(row -> numbers[row] = Math.rint(numbers[row] * 1000));
        return numbers;
    }
}
