package io.parktwin.internal.files.table;

import io.parktwin.internal.core.text.Suggestions;
import io.parktwin.internal.files.cells.Row;
import io.parktwin.internal.files.cells.UnreadableTable;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The row that names a file's columns. */
record Header(Row row) {
    private static final Pattern SPACES = Pattern.compile("[\\s_]+");
    private static final Pattern UNIT = Pattern.compile(" ?[(\\[].*");
    private static final Pattern HUMP = Pattern.compile("(?<=\\p{Ll})(?=\\p{Lu})");
    private static final Pattern COMMENT_MARK = Pattern.compile("^#+ ?(?=.)");

    /** What weather files call the columns that devices ask for. */
    private static final Map<String, List<String>> ALIASES = Map.of(
            "ghi",
            List.of("g(h)", "shortwave radiation"),
            "dni",
            List.of("gb(n)", "direct normal irradiance"),
            "dhi",
            List.of("gd(h)", "diffuse radiation"),
            "temperature",
            List.of("t2m", "dry-bulb", "temperature 2m"),
            "wind speed",
            List.of(
                    "ws10m",
                    "wspd",
                    "wind speed 120m",
                    "wind speed 100m",
                    "wind speed 80m",
                    "wind speed 10m",
                    "windspeed 100m",
                    "windspeed 80m",
                    "windspeed 10m"));

    static String plain(String title) {
        return COMMENT_MARK
                .matcher(SPACES.matcher(Normalizer.normalize(title, Normalizer.Form.NFKC))
                        .replaceAll(" ")
                        .strip()
                        .toLowerCase(Locale.ROOT))
                .replaceFirst("");
    }

    /** The same, with EndDate as two words. */
    static String words(String title) {
        return plain(HUMP.matcher(title).replaceAll(" "));
    }

    static String withoutUnit(String title) {
        return UNIT.matcher(plain(title)).replaceFirst("");
    }

    int width() {
        return row.cells().size();
    }

    String words(int column) {
        return words(row.cell(column));
    }

    List<String> titles() {
        return row.cells().stream()
                .map(String::strip)
                .filter(title -> !title.isEmpty())
                .toList();
    }

    /** The columns that a name fits best: as it is, in any letter case, without the unit that follows it, or without the path before it. */
    int[] find(String name) {
        String plain = plain(name);
        List<String> titles = row.cells().stream().map(Header::plain).toList();
        List<String> bare = titles.stream()
                .map(title -> UNIT.matcher(title).replaceFirst(""))
                .toList();
        return Stream.concat(
                        Stream.<IntPredicate>of(
                                i -> row.cell(i).equals(name),
                                i -> titles.get(i).equals(plain),
                                i -> bare.get(i).equals(plain),
                                i -> bare.get(i).endsWith("." + plain)),
                        ALIASES.getOrDefault(plain, List.of()).stream()
                                .<IntPredicate>map(alias -> i -> titles.get(i).equals(alias)
                                        || bare.get(i).equals(alias)))
                .map(fits -> IntStream.range(0, width()).filter(fits).toArray())
                .filter(found -> found.length > 0)
                .findFirst()
                .orElse(new int[0]);
    }

    /** The columns of a name, which all have the same title. */
    int[] twins(String name) {
        int[] found = find(name);
        List<String> titles =
                Arrays.stream(found).mapToObj(row::cell).distinct().toList();
        if (titles.size() > 1) {
            throw new UnreadableTable(
                    row.line(),
                    found.length + " columns fit the name " + name + ". Give the whole title: "
                            + Suggestions.list(titles) + ".");
        }
        return found;
    }

    /** The column of a name that is nearest to another. */
    int required(String name, int near) {
        return Arrays.stream(twins(name))
                .boxed()
                .min(Comparator.comparingInt(column -> Math.abs(column - near)))
                .orElseThrow(() -> new UnreadableTable(
                        row.line(), "there is no column " + name + ". " + Suggestions.fix(name, titles())));
    }

    /** The first column whose words fit a pattern, or -1. */
    int first(String pattern) {
        return IntStream.range(0, width())
                .filter(i -> words(i).matches(pattern))
                .findFirst()
                .orElse(-1);
    }
}
