package io.parktwin.internal.files.table;

import io.parktwin.internal.files.cells.Row;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A zone that a file names for its times.
 *
 * @param text as it is written
 * @param firm false for a name such as CET, which people also write for the local time with its summer time
 */
record StatedZone(ZoneId zone, String text, boolean firm) {
    private static final Pattern OFFSET =
            Pattern.compile("(?i)(?<![\\p{L}/])(?:utc|gmt) ?([-+] ?\\d\\d?(?::?\\d\\d)?)?(?![-+\\w:])");
    private static final Pattern REGION = Pattern.compile("\\b[A-Z][a-z]{2,9}/[A-Z][\\w/+-]+");
    private static final Pattern WORD = Pattern.compile("\\b\\p{Alpha}{3,4}\\b");
    private static final Pattern LABEL = Pattern.compile("(?iu).*(time|stamp|zone|zeit|\\btz\\b|heure|fuseau|时区|时间).*");
    private static final Pattern ABOUT_THE_FILE = Pattern.compile(
            "(?i).*(\\d{4}.{4,}\\d:\\d\\d|\\d:\\d\\d:\\d\\d|export|generat|creat|erstellt|download).*\\d:\\d\\d.*|.*\\d{4}.*\\d:\\d\\d.*\\b(utc|gmt|[a-z]{2,3}t)\\b\\W*");
    private static final Map<String, String> PAIRS = Map.of(
            "cet/cest",
            "Europe/Brussels",
            "mez/mesz",
            "Europe/Berlin",
            "eet/eest",
            "Europe/Athens",
            "wet/west",
            "Europe/Lisbon",
            "gmt/bst",
            "Europe/London",
            "est/edt",
            "America/New_York",
            "cst/cdt",
            "America/Chicago",
            "pst/pdt",
            "America/Los_Angeles");

    static Optional<StatedZone> in(String written) {
        String text = written.replace('−', '-')
                .replaceAll("(?i)(coordinated )?universal time( coordinated)?|greenwich mean time|zulu", "UTC");
        for (MatchResult region : REGION.matcher(text).results().toList()) {
            if (ZoneId.getAvailableZoneIds().contains(region.group())) {
                return Optional.of(new StatedZone(ZoneId.of(region.group()), region.group(), true));
            }
        }
        String words = Header.words(text);
        Optional<StatedZone> pair = PAIRS.entrySet().stream()
                .filter(one -> words.contains(one.getKey()))
                .findFirst()
                .map(one ->
                        new StatedZone(ZoneId.of(one.getValue()), one.getKey().toUpperCase(Locale.ROOT), true));
        Matcher offset = OFFSET.matcher(words);
        if (pair.isEmpty() && offset.find()) {
            // Windows names a zone with summer time by its winter offset and its cities.
            boolean withCities = text.matches("(?is).*\\((utc|gmt)[^)]*\\) ?\\p{L}{3}.*")
                    && !text.matches("(?s).*\\) ?UTC.*")
                    && !LABEL.matcher(text.replaceFirst("(?s).*?\\)", "").replaceAll("(?i) (standard )?time", ""))
                            .matches();
            return fixed(
                    offset.group(1) == null ? "utc" : offset.group(1).replace(" ", ""),
                    offset.group().strip(),
                    !withCities);
        }
        return pair.or(() -> WORD.matcher(words)
                .results()
                .filter(word -> text.contains(word.group().toUpperCase(Locale.ROOT))
                        && !word.group().equals("west"))
                .flatMap(word -> fixed(word.group(), word.group(), false).stream())
                .findFirst());
    }

    private static Optional<StatedZone> fixed(String name, String text, boolean firm) {
        int seconds = Offsets.of(name);
        return Offsets.isPlain(seconds)
                ? Optional.of(new StatedZone(ZoneOffset.ofTotalSeconds(seconds), text.toUpperCase(Locale.ROOT), firm))
                : Optional.empty();
    }

    /** The zone that title rows or comments name. The time at which the file was made says nothing of its rows. */
    static Optional<StatedZone> above(List<Row> preamble) {
        Optional<StatedZone> found = OpenMeteo.of(preamble)
                .map(about -> new StatedZone(
                        about.offset(), "UTC" + about.offset().getId().replace("Z", ""), true));
        for (int r = 0; r < preamble.size() && found.isEmpty(); r++) {
            Row row = preamble.get(r);
            for (int i = 0; i < row.cells().size() && found.isEmpty(); i++) {
                String cell = row.cell(i);
                if (cell.length() < 300 && LABEL.matcher(cell).matches()) {
                    boolean isKey =
                            Header.words(cell).matches("\\W*(time ?zone|zeitzone|tz|zone|fuseau horaire|时区)\\W*");
                    found = Stream.of(
                                    cell,
                                    isKey ? row.cell(i + 1) : "",
                                    isKey && r + 1 < preamble.size()
                                            ? preamble.get(r + 1).cell(i)
                                            : "")
                            .filter(text -> text.length() < 300
                                    && !ABOUT_THE_FILE.matcher(text).matches())
                            .flatMap(text -> in(text).stream())
                            .findFirst();
                }
            }
        }
        return found;
    }

    /**
     * The zone to read the times in. Any doubt is told.
     *
     * @param given by the series, if at all
     * @param first about the first row's time, and {@code last} the last's
     */
    ZoneId settle(@Nullable ZoneId given, ZoneId park, Instant first, Instant last, Consumer<String> warn) {
        ZoneId own = given != null ? given : park;
        Predicate<Instant> agrees =
                time -> own.getRules().getOffset(time).equals(zone.getRules().getOffset(time));
        ZoneOffsetTransition change = own.getRules().nextTransition(first);
        boolean changes = change != null && change.getInstant().isBefore(last);
        boolean mayMeanLocal = !firm
                && (agrees.test(first)
                        || agrees.test(last)
                        || own.getRules().getStandardOffset(first).equals(zone)
                        || (changes && change != null && agrees.test(change.getInstant())));
        if (given != null) {
            if (!mayMeanLocal && !(agrees.test(first) && agrees.test(last))) {
                warn.accept(
                        "the file says that its times are in " + text + ", but they are read in the series' timezone, "
                                + given + ". If the file is right, remove timezone.");
            }
            return given;
        } else if (mayMeanLocal && !changes && !agrees.test(first)) {
            warn.accept("the file says " + text + ", and its times are read as the clocks in " + park
                    + " show them. If it keeps one offset all year, give the series timezone: \"" + zone
                    + "\"; if not, timezone: " + park + ".");
        } else if (!firm && !mayMeanLocal) {
            warn.accept("the file says " + text + ", so its times are read at " + zone
                    + " all year. If they change with summer time, give the series that place's timezone.");
        }
        return mayMeanLocal ? park : zone;
    }
}
