package io.parktwin.internal.files.table;

import io.parktwin.internal.files.cells.Row;
import io.parktwin.internal.files.cells.UnreadableTable;
import java.text.Normalizer;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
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
    private static final Set<String> NO_VALUE = Set.of(
            ("|-|--|---|–|—|?|*|**|***|nan|na|n/a|n.a.|n/e|n/v|n/d|k.a.|k. a.|\\n|#n/a|#nv|#value!|#wert!|#div/0!|#ref!|#num!|null|nil|none|undefined"
                            + "|unavailable|unknown|missing|invalid|error|offline|no data|nodata|no value|not available|kein wert|keine daten|fehlt|ungültig|欠測|缺失|无")
                    .split("\\|", -1));

    private static final Pattern WITH_UNIT =
            Pattern.compile("(?<sign>-?)\\p{Sc}? ?(?<number>[-+]?[\\d.,' ]*\\d) ?(?<unit>[^\\d\\s.,].{0,11})?");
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
    private final Map<String, BitSet> rowsByUnit = new LinkedHashMap<>();
    private int rows;

    NumberColumn(String title) {
        this.title = title;
    }

    static boolean isMissing(String cell) {
        return cell.isEmpty()
                || (!Character.isDigit(cell.charAt(0)) && NO_VALUE.contains(cell.toLowerCase(Locale.ROOT)));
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

    /** A number, with or without a unit or a sign of currency. */
    static boolean isValue(String cell) {
        return isNumber(cell) || withUnit(cell) != null;
    }

    private static @Nullable Matcher withUnit(String cell) {
        Matcher parts = WITH_UNIT.matcher(signed(cell));
        return cell.length() < 40
                        && parts.matches()
                        && isNumber(parts.group("number"))
                        && (parts.group("unit") == null
                                || parts.group("unit").matches("\\p{Sc}")
                                || StatedUnit.known(parts.group("unit")).isPresent())
                ? parts
                : null;
    }

    /** {@code unit} is what another column says of this cell, or empty. */
    void add(String cell, String unit, int line) {
        double value =
                isMissing(cell) ? Double.NaN : isSimple(cell) ? Double.parseDouble(cell) : parse(signed(cell), line);
        if (!unit.isEmpty() && !Double.isNaN(value)) {
            inUnit(unit, line);
        }
        values.add(value);
        rows++;
    }

    /** A whole number, or one whose decimal point is settled, which needs no closer look. */
    private boolean isSimple(String cell) {
        int point = -1;
        for (int i = 0; i < cell.length(); i++) {
            if (cell.charAt(i) == '.' && point < 0 && i > 0) {
                point = i;
            } else if (cell.charAt(i) < '0' || cell.charAt(i) > '9') {
                return false;
            }
        }
        return point < 0 || proof[0] != null;
    }

    private void inUnit(String unit, int line) {
        String first = unit().orElse(unit);
        if (!rowsByUnit.containsKey(unit) && Double.isNaN(StatedUnit.ratio(first, unit))) {
            throw new UnreadableTable(
                    line,
                    title + " is in " + unit + " here, and in " + first
                            + " above. Pick the rows of one kind with where, or export them in one unit.");
        }
        rowsByUnit.computeIfAbsent(unit, key -> new BitSet()).set(rows);
    }

    /** The unit of the first value that has one. All others are converted to it. */
    Optional<String> unit() {
        return rowsByUnit.keySet().stream().findFirst();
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
        Matcher parts = withUnit(text);
        if (parts == null || isNumber(text)) {
            throw new UnreadableTable(
                    line,
                    title + " is " + UnreadableTable.quote(text)
                            + ". Write a number such as 1234.5, or leave the cell empty.");
        }
        Optional.ofNullable(parts.group("unit")).flatMap(StatedUnit::known).ifPresent(unit -> inUnit(unit, line));
        return (parts.group("sign").isEmpty() ? 1 : -1) * parse(parts.group("number"), line);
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
        rowsByUnit.forEach((unit, own) -> {
            double factor = StatedUnit.ratio(unit().orElseThrow(), unit);
            own.stream().forEach(row -> numbers[row] *= factor);
        });
        return numbers;
    }

    /** The decimal mark on which the numbers of all columns agree, in some rows. */
    static Optional<TableRequest.Decimal> markIn(List<Row> rows) {
        NumberColumn all = new NumberColumn("");
        for (Row row : rows) {
            for (String cell : row.cells().stream()
                    .map(String::strip)
                    .filter(text -> isNumber(text) && !text.endsWith("E0") && !text.matches("(.*)([.,])\\d+\\2\\d+"))
                    .toList()) {
                try {
                    all.add(cell, "", 0);
                } catch (UnreadableTable noNumberAfterAll) {
                    // It proves nothing, then.
                }
            }
        }
        return all.proven();
    }
}
