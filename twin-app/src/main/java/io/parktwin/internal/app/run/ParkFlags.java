package io.parktwin.internal.app.run;

import io.parktwin.internal.connectors.sqlite.StoredRun;
import io.parktwin.internal.core.park.DispatchSettings;
import io.parktwin.internal.core.park.Objective;
import io.parktwin.internal.core.park.Study;
import io.parktwin.internal.core.problem.BadInput;
import io.parktwin.internal.core.series.Foresight;
import io.parktwin.internal.core.text.Suggestions;
import io.parktwin.internal.core.text.Words;
import io.parktwin.internal.core.time.Durations;
import io.parktwin.internal.files.parkfile.LoadedPark;
import io.parktwin.internal.files.parkfile.Overrides;
import io.parktwin.internal.files.parkfile.ParkFile;
import io.parktwin.internal.files.parkfile.Purpose;
import io.parktwin.internal.files.table.Dates;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The flags that change a park, as they were typed. A run keeps them, so that a node or a resumed run loads the very
 * same park.
 */
public record ParkFlags(Map<String, String> given) {
    private static final String KEY_PREFIX = "flag.";

    public static ParkFlags of(StoredRun run) {
        Map<String, String> given = new TreeMap<>();
        run.about().forEach((key, value) -> {
            if (key.startsWith(KEY_PREFIX)) {
                given.put(key.substring(KEY_PREFIX.length()), value);
            }
        });
        return new ParkFlags(given);
    }

    /** As rows of a store's table {@code run}. */
    Map<String, String> rows() {
        return given.entrySet().stream()
                .collect(Collectors.toMap(flag -> KEY_PREFIX + flag.getKey(), Map.Entry::getValue));
    }

    /** These, with a flag added if it has a value. */
    public ParkFlags with(String flag, @Nullable String value) {
        return value == null ? this : overriddenBy(new ParkFlags(Map.of(flag, value)));
    }

    public ParkFlags without(String flag) {
        Map<String, String> rest = new TreeMap<>(given);
        rest.remove(flag);
        return new ParkFlags(rest);
    }

    public ParkFlags overriddenBy(ParkFlags later) {
        Map<String, String> all = new TreeMap<>(given);
        all.putAll(later.given);
        return new ParkFlags(all);
    }

    /**
     * Loads a park as these flags change it.
     *
     * @throws BadInput with every mistake in a flag's value or in the park
     */
    public LoadedPark load(Path park, Purpose purpose, Map<String, String> environment) {
        return load(purpose, overrides -> ParkFile.load(park, overrides, environment));
    }

    /** The same, for a park that is read in another way. */
    public LoadedPark load(Purpose purpose, Function<Overrides, LoadedPark> reader) {
        LoadedPark loaded = reader.apply(overrides(purpose));
        String seed = given.getOrDefault("seed", "0");
        return Optional.ofNullable(given.get("forecast"))
                .flatMap(name -> forecast(name, Long.parseLong(seed)))
                .map(forecast -> loaded.with(forecast.apply(loaded.study())))
                .orElse(loaded);
    }

    /**
     * What they change in a park file.
     *
     * @throws BadInput with every mistake in a flag's value
     */
    public Overrides overrides(Purpose purpose) {
        List<String> mistakes = new ArrayList<>();
        String time = "a date or time such as 2025-01-31 or 2025-01-31T06:00";
        String duration = "a duration such as 15min, 3h or 2d";
        Overrides overrides = new Overrides(
                value("from", Dates::parse, time, mistakes),
                value("to", Dates::parse, time, mistakes),
                value("gap", ParkFlags::share, "a share from 0 to 1, such as 0.001", mistakes),
                value("strategy", ParkFlags::strategy, "optimal, rules or threshold", mistakes),
                value("horizon", ParkFlags::seconds, duration, mistakes),
                value("every", ParkFlags::seconds, duration, mistakes),
                value(
                        "objective",
                        name -> Optional.ofNullable(Objective.byName().get(name)),
                        "one of " + Suggestions.list(Objective.byName().keySet()),
                        mistakes),
                value(
                        "confidence",
                        text -> share(text).filter(level -> level <= 0.999),
                        "a probability from 0 to 0.999, such as 0.9",
                        mistakes),
                purpose);
        value("seed", text -> Optional.of(text).filter(t -> t.matches("-?\\d{1,18}")), "a whole number", mistakes);
        value(
                "forecast",
                name -> forecast(name, 0),
                "one of " + Suggestions.list(Foresight.byName().keySet())
                        + ", a method on PARKTWIN_CLASSPATH, or an error such as 10%",
                mistakes);
        if (!mistakes.isEmpty()) {
            throw new BadInput(String.join("\n", mistakes));
        }
        return overrides;
    }

    private static Optional<UnaryOperator<Study>> forecast(String name, long seed) {
        if (name.matches("\\d{1,2}(\\.\\d+)?%")) {
            return Optional.of(study -> study.withForecastError(Double.parseDouble(name.replace("%", "")) / 100, seed));
        }
        return Optional.ofNullable(Foresight.byName().get(name))
                .<UnaryOperator<Study>>map(foresight -> study -> study.forecastBy(foresight))
                .or(() -> Optional.ofNullable(PluginForecasts.byName().get(name))
                        .map(method -> study -> PluginForecasts.apply(method, study)));
    }

    private <T> @Nullable T value(
            String flag, Function<String, Optional<T>> parser, String what, List<String> mistakes) {
        String text = given.get(flag);
        Optional<T> value = Optional.ofNullable(text).flatMap(parser);
        if (text != null && value.isEmpty()) {
            mistakes.add("--" + flag + " is \"" + text + "\". Write " + what + ".");
        }
        return value.orElse(null);
    }

    private static Optional<Double> share(String text) {
        return Optional.of(text)
                .filter(t -> t.matches("(\\d+\\.?\\d*|\\.\\d+)([eE]-?\\d+)?"))
                .map(Double::valueOf)
                .filter(share -> share <= 1);
    }

    private static Optional<DispatchSettings.Strategy> strategy(String text) {
        return Stream.of(DispatchSettings.Strategy.values())
                .filter(strategy -> Words.of(strategy).equals(text))
                .findFirst();
    }

    public static Optional<Long> seconds(String text) {
        return Durations.parse(text).stream()
                .filter(seconds -> seconds > 0)
                .boxed()
                .findFirst();
    }
}
