package io.parktwin.internal.files.table;

import io.parktwin.internal.core.text.Suggestions;
import io.parktwin.internal.files.cells.Row;
import io.parktwin.internal.files.cells.UnreadableTable;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The row that names a file's columns. */
record Header(Row row) {
    private static final Pattern SPACES = Pattern.compile("[\\s_]+");
    private static final Pattern UNIT = Pattern.compile(" ?[(\\[].*");

    /** What weather files call the columns that devices ask for. */
    private static final Map<String, List<String>> ALIASES = Map.of(
            "ghi",
            List.of("g(h)"),
            "dni",
            List.of("gb(n)"),
            "dhi",
            List.of("gd(h)"),
            "temperature",
            List.of("t2m", "dry-bulb (c)"),
            "wind speed",
            List.of("ws10m", "wspd (m/s)"));

    static String plain(String title) {
        return SPACES.matcher(Normalizer.normalize(title, Normalizer.Form.NFKC))
                .replaceAll(" ")
                .strip()
                .toLowerCase(Locale.ROOT);
    }

    List<String> titles() {
        return row.cells().stream()
                .map(String::strip)
                .filter(title -> !title.isEmpty())
                .toList();
    }

    /** The columns that a name fits best: as it is, in any letter case, or without the unit that follows it. */
    int[] find(String name) {
        String plain = plain(name);
        return Stream.<Predicate<String>>of(
                        name::equals,
                        title -> plain(title).equals(plain),
                        title -> UNIT.matcher(plain(title)).replaceFirst("").equals(plain)
                                || ALIASES.getOrDefault(plain, List.of()).contains(plain(title)))
                .map(fits -> IntStream.range(0, row.cells().size())
                        .filter(i -> fits.test(row.cell(i)))
                        .toArray())
                .filter(found -> found.length > 0)
                .findFirst()
                .orElse(new int[0]);
    }

    /** The one column of a name, or -1. */
    int index(String name) {
        int[] found = find(name);
        if (found.length > 1) {
            throw new UnreadableTable(
                    row.line(),
                    found.length + " columns fit the name " + name + ". Give the whole title, or rename one.");
        }
        return found.length == 0 ? -1 : found[0];
    }

    int required(String name) {
        int index = index(name);
        if (index < 0) {
            throw new UnreadableTable(
                    row.line(), "there is no column " + name + ". " + Suggestions.fix(name, titles()));
        }
        return index;
    }

    /** The first column whose plain title fits a pattern, or -1. */
    int first(String pattern) {
        return IntStream.range(0, row.cells().size())
                .filter(i -> plain(row.cell(i)).matches(pattern))
                .findFirst()
                .orElse(-1);
    }
}
