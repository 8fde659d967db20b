package io.parktwin.internal.files.table;

import io.parktwin.internal.files.cells.Row;
import java.text.Normalizer;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A unit that a file names for a column.
 *
 * @param text in plain characters, such as {@code W/m2}
 * @param where the file names it, for a message
 * @param withEachValue whether it stands beside each value, and so cannot be meant for something else
 */
public record StatedUnit(String text, String where, boolean withEachValue) {
    private static final String PRICE = "(?:[\\p{L}\\p{Sc}]{1,9}\\.?|euro cents?) ?(?:/|per |pro ) ?[km]wh";
    private static final String CLEAR = PRICE
            + "|k?wh?/m\\^?2|mj/m\\^?2|j/cm\\^?2|万?[kmg]wh?|wh|[kmg]j|(?:k|mm)?btu(?:/h)?|therms?|[kg]cal|m3(?:/h)?|ccf|ft3|k?varh|kvar|kvah?|km/h|kmh|kph|mph|m/s|knots|°[cf]|deg ?[cf]|%";

    /** These count only where a unit is expected. */
    private static final Pattern ANY = Pattern.compile("(?i)" + CLEAR + "|[wjcfk]|var|va|kn|kt|tons?|ton-h");

    private static final Pattern IN_TITLE =
            Pattern.compile("(?i)(?:^|[ _(\\[-])(" + CLEAR + "|(?<=[ _])w$)(?:/hh)?(?=$|[ _)\\],])");
    private static final Pattern IN_BRACKETS = Pattern.compile("[(\\[](?:in )?([^()\\[\\]]+)[)\\]]");
    private static final Pattern LABELLED = Pattern.compile(
            "(?i)(?:\\b(?:units?|einheit|uom|unité|in|en)\\b|单位|単位)\\W{0,4}?(" + CLEAR + "|w)(?![\\w/])");
    private static final Pattern SPELLED =
            Pattern.compile("(?i)\\b(kilo|mega)?-?watts?(?:[- ]?(hours?|stunden?|heures?))?\\b");
    private static final Pattern PER_AREA = Pattern.compile("[ .*]m\\^?[-−]2");
    private static final Pattern PREFIXED = Pattern.compile("(?i)([kmg]?)(wh?|j)");

    /** With units that are spelled out, or written with an exponent, as their symbols. */
    private static String plain(String text) {
        String plain = Normalizer.normalize(text, Normalizer.Form.NFKC);
        return plain.length() < 4
                ? plain
                : SPELLED.matcher(PER_AREA.matcher(plain).replaceAll("/m2"))
                        .replaceAll(word ->
                                (word.group(1) == null ? "" : word.group(1).equalsIgnoreCase("kilo") ? "k" : "M") + "W"
                                        + (word.group(2) == null ? "" : "h"));
    }

    static Optional<String> known(String text) {
        String plain = plain(text).strip();
        return Optional.of(plain).filter(ANY.asMatchPredicate());
    }

    static Optional<StatedUnit> inTitle(String title) {
        String plain = plain(title);
        return Stream.concat(
                        IN_BRACKETS.matcher(plain).results(),
                        IN_TITLE.matcher(plain).results())
                .flatMap(match -> known(match.group(1)).stream())
                .findFirst()
                .map(unit -> new StatedUnit(unit, "the column is titled " + title, false));
    }

    /** The unit that the rows above a header name: over the column, in a line about it, or else once for all. */
    static Optional<StatedUnit> above(List<Row> preamble, int column, String title) {
        Pattern naming = Pattern.compile("(?<!\\w)" + Pattern.quote(title) + "\\s*[.:=(\\[-]");
        List<Row> about = preamble.stream()
                .filter(row -> title.length() > 1
                        && new Header(row).titles().size() == 1
                        && naming.matcher(row.cell(0)).find())
                .toList();
        if (!about.isEmpty()) {
            return about.stream()
                    .flatMap(row -> inTitle(row.cell(0)).stream()
                            .map(unit -> new StatedUnit(
                                    unit.text(), "line " + row.line() + " of the file says " + unit.text(), false)))
                    .findFirst();
        }
        Map<String, StatedUnit> found = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        for (Row row : preamble) {
            for (int i = 0; i < row.cells().size(); i++) {
                // After a number, it is the unit of that number.
                Optional<String> alone = known(row.cell(i).replaceAll("^[(\\[]|[)\\]]$", ""))
                        .filter(unit -> unit.length() > 1 || unit.equals("W"));
                Optional<StatedUnit> unit = (NumberColumn.isNumber(row.cell(i - 1)) ? Optional.<String>empty() : alone)
                        .or(labelled(row.cell(i)))
                        .map(text -> new StatedUnit(
                                text,
                                (row.line() > 0 ? "line " + row.line() + " of " : "") + "the file says " + text,
                                false));
                if (unit.isPresent() && i == column && alone.isPresent()) {
                    return unit;
                }
                unit.ifPresent(one -> found.putIfAbsent(one.text(), one));
            }
        }
        return found.size() == 1 ? found.values().stream().findFirst() : Optional.empty();
    }

    private static Supplier<Optional<String>> labelled(String cell) {
        return () -> LABELLED.matcher(plain(cell))
                .results()
                .map(match -> match.group(1))
                .findFirst();
    }

    /** How many of one unit make another that differs only in its prefix; otherwise NaN. */
    static double ratio(String unit, String other) {
        Matcher one = PREFIXED.matcher(unit);
        Matcher two = PREFIXED.matcher(other);
        return one.matches() && two.matches() && one.group(2).equalsIgnoreCase(two.group(2))
                ? prefix(two.group(1)) / prefix(one.group(1))
                : unit.equalsIgnoreCase(other) ? 1 : Double.NaN;
    }

    /** Among values of mixed sizes, mW is a thousandth of a watt. */
    private static double prefix(String letter) {
        return switch (letter) {
            case "k", "K" -> 1e3;
            case "M" -> 1e6;
            case "m" -> 1e-3;
            case "G", "g" -> 1e9;
            default -> 1;
        };
    }
}
