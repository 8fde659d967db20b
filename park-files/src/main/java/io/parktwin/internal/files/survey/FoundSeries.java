package io.parktwin.internal.files.survey;

import static java.util.Objects.requireNonNull;

import io.parktwin.internal.core.time.Durations;
import io.parktwin.internal.files.series.Quantity;
import io.parktwin.internal.files.series.RowIntervals;
import io.parktwin.internal.files.series.Unit;
import io.parktwin.internal.files.table.StatedUnit;
import io.parktwin.internal.files.table.Table;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A column of a user's file that can be read as a series.
 *
 * @param files that hold it, one after the other
 * @param keys that it takes besides the path, as YAML
 * @param unit as the file states it; empty if it does not
 * @param zone that the file states, if any
 * @param stampedAtEnd as the file shows
 * @param gaps whether any value is missing within its span
 * @param highestRise of a counter in one step; for any other series, its highest value
 */
public record FoundSeries(
        List<Path> files,
        String title,
        Map<String, String> keys,
        long firstSecond,
        long endSecond,
        long stepSeconds,
        String unit,
        @Nullable ZoneId zone,
        boolean stampedAtEnd,
        boolean gaps,
        boolean counter,
        double lowest,
        double highest,
        double highestRise,
        boolean darkAtNight) {
    /** What a series is taken for. */
    public enum Role {
        ELECTRICITY,
        HEAT,
        COOLING,
        GAS,
        PV,
        PRICE,
        OTHER
    }

    private static final Map<Role, String> WORDS = new LinkedHashMap<>();

    static {
        WORDS.put(
                Role.OTHER,
                "export|feed.?in|einspeis|inject|teruglever|received|reactive|blind|kvar|volt|spannung|current|stromstärke|frequen|factor|temp|humid|wind|pressure|radiat|irradi|cost|kosten|co2|carbon|soc\\b|forecast|^b\\d$|^[qk]\\d$");
        WORDS.put(Role.PRICE, "price|preis|prijs|prix|precio|tariff?|lmp|rrp|spot|电价|価格");
        WORDS.put(Role.PV, "\\bpv|solar|photovolt|generat|produc|erzeug|opwek|yield|ertrag|光伏|発電");
        WORDS.put(Role.GAS, "gas");
        WORDS.put(Role.COOLING, "cool|chill|kälte|冷");
        WORDS.put(Role.HEAT, "(heat|wärme)(?!.?pump)|steam|热");
    }

    static FoundSeries of(
            Path file, String title, Map<String, String> keys, Table table, String name, ZoneId parkZone) {
        double[] values = requireNonNull(table.columns().get(name));
        int[] known = IntStream.range(0, values.length)
                .filter(row -> !Double.isNaN(values[row]))
                .toArray();
        long[] times = table.epochSeconds();
        long step = RowIntervals.usual(times, 3600);
        Table.Clock clock = table.clock();
        DoubleSummaryStatistics all =
                Arrays.stream(known).mapToDouble(row -> values[row]).summaryStatistics();
        long rises = IntStream.range(1, known.length)
                .filter(i -> values[known[i]] > values[known[i - 1]])
                .count();
        long falls = IntStream.range(1, known.length)
                .filter(i -> values[known[i]] < values[known[i - 1]])
                .count();
        double rise = values[known[known.length - 1]] - values[known[0]];
        // A short run of readings is a counter's only if it rises little beside its height.
        boolean counter =
                rise > 0 && 20 * falls < rises && (rises >= 12 || (rises >= 2 && rise < 0.01 * values[known[0]]));
        long first = times[known[0]] - (clock.stampedAtEnd() && !counter ? step : 0);
        long end = times[known[known.length - 1]] + (clock.stampedAtEnd() || counter ? 0 : step);
        boolean gaps = !counter
                && IntStream.range(1, known.length)
                        .anyMatch(i -> 2 * (times[known[i]] - times[known[i - 1]]) > 3 * step
                                && clock.writtenOnce().stream()
                                        .noneMatch(
                                                change -> Math.abs(change.toEpochSecond() - times[known[i]]) <= 7200));
        double[] night = Arrays.stream(known)
                .filter(row ->
                        Instant.ofEpochSecond(times[row]).atZone(parkZone).getHour() == 1)
                .mapToDouble(row -> Math.abs(values[row]))
                .toArray();
        StatedUnit unit = requireNonNull(table.about().get(name)).unit();
        return new FoundSeries(
                List.of(file),
                title,
                keys,
                first,
                end,
                step,
                unit == null ? "" : unit.text(),
                clock.zone(),
                clock.stampedAtEnd() && !counter,
                gaps,
                counter,
                all.getMin(),
                all.getMax(),
                counter
                        ? IntStream.range(1, known.length)
                                .mapToDouble(i -> (values[known[i]] - values[known[i - 1]])
                                        * (double) step
                                        / (double) (times[known[i]] - times[known[i - 1]]))
                                .max()
                                .orElse(0)
                        : all.getMax(),
                night.length > 0 && Arrays.stream(night).allMatch(value -> value <= 0.001 * all.getMax()));
    }

    /** Whether another holds the same column for another time, as the files of two months do. */
    boolean isContinuedBy(FoundSeries other) {
        long shared = Math.min(endSecond, other.endSecond) - Math.max(firstSecond, other.firstSecond);
        return title.equals(other.title)
                && keys.equals(other.keys)
                && unit.equals(other.unit)
                && !files.contains(other.files.get(0))
                && Objects.equals(files.get(0).getParent(), other.files.get(0).getParent())
                && 2 * shared < Math.min(endSecond - firstSecond, other.endSecond - other.firstSecond);
    }

    FoundSeries followedBy(FoundSeries other) {
        return new FoundSeries(
                Stream.concat(files.stream(), other.files.stream()).toList(),
                title,
                keys,
                Math.min(firstSecond, other.firstSecond),
                Math.max(endSecond, other.endSecond),
                stepSeconds,
                unit,
                zone,
                stampedAtEnd || other.stampedAtEnd,
                gaps || other.gaps || other.firstSecond > endSecond,
                counter || other.counter,
                Math.min(lowest, other.lowest),
                Math.max(highest, other.highest),
                Math.max(highestRise, other.highestRise),
                darkAtNight && other.darkAtNight);
    }

    boolean isPrice() {
        return Quantity.perKwh(unit).isPresent();
    }

    /** A guess from its title, its unit, its shape and its file's name. */
    public Role role() {
        Optional<Role> named = roleIn(title)
                .or(() -> title.matches(
                                "(?i)|value|wert|state|power|energy|volume|k?wh?|(value|power|energy)\\W+k?wh?\\W*")
                        ? roleIn(String.valueOf(files.get(0).getFileName()).replaceAll("(?i)export", ""))
                        : Optional.empty());
        if (isPrice()) {
            return Role.PRICE;
        } else if ((highest == 0 && lowest == 0) || stepSeconds > Durations.DAY) {
            return Role.OTHER;
        } else if (unit.matches("(?i)m3(/h)?|therms?")) {
            return named.filter(role -> role == Role.GAS).orElse(unit.startsWith("m") ? Role.OTHER : Role.GAS);
        } else if (!unit.isEmpty() && (Unit.named(unit).isEmpty() || unit.equals("%"))) {
            return Role.OTHER;
        }
        return named.orElse(darkAtNight && !counter ? Role.PV : Role.ELECTRICITY);
    }

    private static Optional<Role> roleIn(String text) {
        String words = text.toLowerCase(Locale.ROOT).replace('_', ' ');
        return WORDS.entrySet().stream()
                .filter(role -> Pattern.compile(role.getValue()).matcher(words).find())
                .map(Map.Entry::getKey)
                .findFirst();
    }

    /** What its numbers are taken for if it states no unit. */
    public String assumedUnit() {
        return role() == Role.PRICE ? "money for a kWh" : counter ? "kWh" : "kW";
    }
}
