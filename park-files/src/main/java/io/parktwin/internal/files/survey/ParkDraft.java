package io.parktwin.internal.files.survey;

import static java.util.Objects.requireNonNull;

import io.parktwin.internal.core.problem.BadInput;
import io.parktwin.internal.core.text.Decimals;
import io.parktwin.internal.core.text.Words;
import io.parktwin.internal.core.time.Durations;
import io.parktwin.internal.files.parkfile.LoadedPark;
import io.parktwin.internal.files.parkfile.Overrides;
import io.parktwin.internal.files.parkfile.ParkFile;
import io.parktwin.internal.files.series.Quantity;
import io.parktwin.internal.files.series.Unit;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A park file for what a survey has found. Each role goes to the series that suits it best, if the park then loads. All other series are
 * written as comments.
 */
public final class ParkDraft {
    private static final double GAS_KWH_PER_M3 = 10.1;
    private static final int MOST_TRIES = 4;
    private static final Pattern WHOLE_SITE = Pattern.compile(
            "(?iu)load|consum|verbrauch|verbruik|bezug|import|offtake|afname|delivered|usage|demand|total|^e1$|负荷");

    private final Survey survey;
    private final Path file;
    private final ZoneId zone;
    private final Map<FoundSeries.Role, FoundSeries> chosen = new EnumMap<>(FoundSeries.Role.class);
    private final Map<FoundSeries, String> failures = new HashMap<>();

    /** {@code file} is where the park file will be. Its folder has to exist. */
    public ParkDraft(Survey survey, Path file, ZoneId zone) {
        this.survey = survey;
        this.file = file;
        this.zone = zone;
        Stream.of(FoundSeries.Role.values())
                .filter(role -> role != FoundSeries.Role.OTHER)
                .forEach(this::choose);
    }

    private void choose(FoundSeries.Role role) {
        List<FoundSeries> candidates = survey.series().stream()
                .filter(one -> one.role() == role)
                .sorted(Comparator.<FoundSeries, Boolean>comparing(one -> one.stepSeconds() > 3 * 3600)
                        .thenComparing(one -> !WHOLE_SITE.matcher(one.title()).find())
                        .thenComparing(one -> one.unit().isEmpty()))
                .limit(MOST_TRIES)
                .toList();
        for (FoundSeries candidate : candidates) {
            chosen.put(role, candidate);
            try {
                load();
                return;
            } catch (BadInput refused) {
                failures.put(
                        candidate,
                        end() <= start()
                                ? "it shares no whole step with the others"
                                : String.valueOf(refused.getMessage())
                                        .lines()
                                        .findFirst()
                                        .orElse("")
                                        .replace(file + ":", "")
                                        .replaceFirst("^\\d*:? ", ""));
                chosen.remove(role);
            }
        }
    }

    public boolean isEmpty() {
        return chosen.isEmpty();
    }

    public LoadedPark load() {
        return ParkFile.load(file, text(), Overrides.NONE, Map.of());
    }

    /** What the park does with a series, in a few words. */
    public String use(FoundSeries series) {
        if (!series.equals(chosen.get(series.role()))) {
            return "not used" + (failures.containsKey(series) ? ": " + failures.get(series) : "");
        }
        return "used as "
                + switch (series.role()) {
                    case PV -> "the output of PV";
                    case PRICE -> "the price of electricity";
                    default -> "the load of " + Words.of(series.role());
                };
    }

    /** The finest step of the series, from 15 minutes to an hour. */
    private long step() {
        long finest = chosen.values().stream()
                .mapToLong(FoundSeries::stepSeconds)
                .min()
                .orElse(3600);
        return finest <= 1200 ? 900 : finest <= 2400 ? 1800 : 3600;
    }

    private long start() {
        long first = chosen.values().stream()
                .mapToLong(FoundSeries::firstSecond)
                .max()
                .orElse(0);
        return first
                + Math.floorMod(
                        -first
                                - zone.getRules()
                                        .getOffset(Instant.ofEpochSecond(first))
                                        .getTotalSeconds(),
                        step());
    }

    private long end() {
        return start()
                + (chosen.values().stream()
                                        .mapToLong(FoundSeries::endSecond)
                                        .min()
                                        .orElse(0)
                                - start())
                        / step()
                        * step();
    }

    private String stamp(long second) {
        ZonedDateTime time = Instant.ofEpochSecond(second).atZone(zone);
        return zone.getRules().getValidOffsets(time.toLocalDateTime()).size() > 1
                ? time.toOffsetDateTime().toString()
                : time.toLocalDateTime().toString().replace("T00:00", "");
    }

    public String text() {
        List<String> lines = new ArrayList<>(List.of(
                "# A first park on your own files. What each series is for was guessed from its title, and what is marked as assumed was made up.",
                "format: 1",
                "timezone: " + Yaml.text(zone.getId()),
                "step: " + Durations.format(step()),
                "start: " + stamp(start()),
                "end: " + stamp(end())));
        survey.weather().stream().limit(1).forEach(weather -> lines.add("weather: " + path(List.of(weather))));
        lines.addAll(List.of("", "series:"));
        chosen.forEach(
                (role, series) -> lines.add("  " + name(role) + ": " + definition(series) + assumptions(role, series)));
        List<FoundSeries> rest = survey.series().stream()
                .filter(series -> !chosen.containsValue(series))
                .toList();
        IntStream.range(0, rest.size())
                .forEach(i -> lines.add("  # other_" + (i + 1) + ": " + definition(rest.get(i))));
        lines.addAll(List.of(
                "",
                "devices:",
                "  grid:",
                "    type: grid",
                "    bus: electricity",
                "    import: {price: " + (chosen.containsKey(FoundSeries.Role.PRICE) ? "price}" : "0.25}  # assumed"),
                "    export: {price: " + (chosen.containsKey(FoundSeries.Role.PRICE) ? "price" : "0.05")
                        + "}  # assumed"));
        chosen.keySet().forEach(role -> lines.addAll(devices(role)));
        if (!chosen.containsKey(FoundSeries.Role.ELECTRICITY)) {
            lines.add("  load: {type: load, bus: electricity, demand: 100}  # assumed");
        }
        if (chosen.containsKey(FoundSeries.Role.GAS) || chosen.containsKey(FoundSeries.Role.HEAT)) {
            lines.add("  gas_grid: {type: grid, bus: gas, import: {price: 0.08}}  # assumed");
        }
        lines.addAll(List.of(
                "  # To see what a battery would save, take the # off the next line.",
                "  # battery: {type: battery, capacity_kwh: 100}"));
        if (!survey.weather().isEmpty()) {
            lines.add("  # roof: {type: pv, capacity_kw: 100}");
        }
        return String.join("\n", lines) + "\n";
    }

    private static String assumptions(FoundSeries.Role role, FoundSeries series) {
        String unit = series.unit().startsWith("m3")
                ? "the heating value"
                : !series.unit().isEmpty()
                        ? ""
                        : series.assumedUnit()
                                + (role == FoundSeries.Role.PRICE
                                        ? " (for MWh, add scale: 0.001)"
                                        : series.counter() ? "" : " (for each row's energy, add unit: kWh)");
        String all = Stream.of(
                        unit,
                        series.gaps() ? "how to fill its gaps" : "",
                        role == FoundSeries.Role.PRICE ? "that it is known a day ahead" : "")
                .filter(text -> !text.isEmpty())
                .collect(Collectors.joining("; "));
        return all.isEmpty() ? "" : "  # assumed: " + all;
    }

    private static String name(FoundSeries.Role role) {
        return role == FoundSeries.Role.ELECTRICITY
                ? "power"
                : role == FoundSeries.Role.PV ? "sun" : Words.of(role) + (role == FoundSeries.Role.PRICE ? "" : "_use");
    }

    private List<String> devices(FoundSeries.Role role) {
        String load = "  " + (role == FoundSeries.Role.ELECTRICITY ? "load" : Words.of(role) + "_load")
                + ": {type: load, bus: " + Words.of(role) + ", demand: " + name(role) + "}";
        String size = Decimals.brief(capacityKw(requireNonNull(chosen.get(role))));
        return switch (role) {
            case HEAT -> List.of(load, "  boiler: {type: boiler, capacity_kw: " + size + "}  # assumed");
            case COOLING ->
                List.of(
                        load,
                        "  chiller: {type: converter, input: electricity, outputs: {cooling: 4}, capacity_kw: " + size
                                + "}  # assumed");
            case PV ->
                List.of("  pv: {type: source, bus: electricity, capacity_kw: " + size
                        + ", availability: sun}  # the size is a round figure above its highest output");
            case PRICE, OTHER -> List.of();
            default -> List.of(load);
        };
    }

    /** A round figure that no step of the series exceeds. */
    private static double capacityKw(FoundSeries series) {
        Unit unit = Unit.named(series.unit()).orElse(series.counter() ? new Unit("", 1, true) : Unit.AS_WRITTEN);
        double kw = Math.max(
                1e-3,
                series.highestRise() * unit.factor() * (unit.energy() ? 3600.0 / (double) series.stepSeconds() : 1));
        double ten = Math.pow(10, Math.floor(Math.log10(kw)));
        return DoubleStream.of(2, 5, 10, 20)
                .map(factor -> factor * ten)
                .filter(round -> round > 1.05 * kw)
                .findFirst()
                .orElseThrow();
    }

    private String definition(FoundSeries series) {
        Map<String, String> keys = new LinkedHashMap<>(Map.of("file", path(series.files())));
        keys.putAll(series.keys());
        Optional<Unit> unit = Unit.named(series.unit().replaceFirst("(?i)^therms$", "therm"))
                .filter(known -> known.energy() || !series.counter());
        unit.ifPresent(known -> keys.put("unit", Yaml.text(known.name())));
        if (series.role() == FoundSeries.Role.GAS && series.unit().startsWith("m3")) {
            keys.put("unit", series.unit());
            keys.put("heating_value_kwh_per_m3", String.valueOf(GAS_KWH_PER_M3));
        }
        if (series.counter()) {
            keys.put("counter", "true");
        }
        if (series.stampedAtEnd()) {
            keys.put("stamps", "end");
        }
        if (series.gaps()) {
            keys.put("gaps", series.role() == FoundSeries.Role.PV ? "zero" : "interpolate");
        }
        if (series.role() == FoundSeries.Role.PRICE) {
            Quantity.perKwh(series.unit()).stream()
                    .filter(factor -> factor != 1)
                    .forEach(factor -> keys.put("scale", Decimals.brief(factor)));
            keys.put("forecast", "perfect");
        } else if (series.equals(chosen.get(FoundSeries.Role.PV))) {
            keys.put("scale", Decimals.brief(1 / capacityKw(series)));
        }
        return Yaml.flow(keys);
    }

    private String path(List<Path> files) {
        Path first = files.get(0).toAbsolutePath().normalize();
        Path folder = requireNonNull(file.toAbsolutePath().normalize().getParent());
        Path parent = requireNonNull(first.getParent());
        // A path that would climb to the root is plainer as it is.
        String prefix = (first.getNameCount() > 1
                                && folder.getNameCount() > 0
                                && folder.startsWith(
                                        requireNonNull(first.getRoot()).resolve(first.getName(0)))
                        ? folder.relativize(parent)
                        : parent)
                .toString()
                .replace('\\', '/');
        List<String> names =
                files.stream().map(one -> String.valueOf(one.getFileName())).toList();
        return Yaml.text((prefix.isEmpty() ? "" : prefix + "/")
                + (names.size() == 1
                        ? names.get(0)
                        : names.stream()
                                .map(name -> name.replaceAll("[,{}]", "?"))
                                .collect(Collectors.joining(",", "{", "}"))));
    }
}
