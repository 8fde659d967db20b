package io.parktwin.internal.files.catalogue;

import static java.util.Objects.requireNonNull;

import io.parktwin.api.DeviceType;
import io.parktwin.internal.core.keys.Item;
import io.parktwin.internal.core.keys.Range;
import io.parktwin.internal.core.keys.Section;
import io.parktwin.internal.files.series.SeriesRegistry;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.snakeyaml.engine.v2.api.LoadSettings;

/** Rewrites a named device into the keys of a basic one. */
public final class Catalogue {
    private static final Map<String, Map<String, Object>> ENTRIES = load();

    private final Weather weather;
    private final SeriesRegistry series;
    private final Map<String, DeviceType> plugins = new TreeMap<>();

    private final Map<String, WeatherUse> weatherUses = new HashMap<>();

    public Catalogue(Weather weather, SeriesRegistry series) {
        this.weather = weather;
        this.series = series;
        ServiceLoader.load(DeviceType.class).forEach(type -> plugins.put(type.name(), type));
    }

    @SuppressWarnings("unchecked")
    private static Map<String, Map<String, Object>> load() {
        try (InputStream in = requireNonNull(Catalogue.class.getResourceAsStream("catalogue.yaml"))) {
            return (Map<String, Map<String, Object>>)
                    new org.snakeyaml.engine.v2.api.Load(LoadSettings.builder().build()).loadFromInputStream(in);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Each entry's defaults. */
    public static Map<String, Map<String, Object>> entries() {
        return Collections.unmodifiableMap(ENTRIES);
    }

    /** Keys and values as a park file would write them. */
    public static String written(Map<?, ?> keys) {
        return keys.entrySet().stream()
                .map(key -> key.getKey() + ": "
                        + (key.getValue() instanceof Map<?, ?> inner ? "{" + written(inner) + "}" : key.getValue()))
                .collect(Collectors.joining(", "));
    }

    public Stream<String> names() {
        return Stream.concat(ENTRIES.keySet().stream(), plugins.keySet().stream());
    }

    /** For a device that has been filled in, by its name. */
    public Optional<WeatherUse> weatherUse(String device) {
        return Optional.ofNullable(weatherUses.get(device));
    }

    /** Fills in a named device, {@code type} included. */
    public void expand(String name, Section device) {
        Map<String, Object> entry = ENTRIES.get(name);
        if (entry == null) {
            requireNonNull(plugins.get(name)).describe(new PluginKeys(device, series));
            return;
        }
        for (String key : List.of("efficiency", "cop")) {
            if (device.has(key) && !entry.containsKey(key) && entry.containsKey("input")) {
                device.get(key)
                        .orElseThrow()
                        .error("a " + name + " has no " + key + ". Write "
                                + Stream.of("cop", "efficiency")
                                        .filter(entry::containsKey)
                                        .findFirst()
                                        .orElse("outputs: {electricity: 0.38, heat: 0.46}")
                                + " in its place.");
            }
        }
        boolean ownFlows = Stream.of("outputs", "part_load", "modes").anyMatch(device::has);
        entry.forEach((key, value) -> {
            if (!(ownFlows && key.equals("outputs"))) {
                device.byDefault(key, value);
            }
        });
        device.put("type", requireNonNull(entry.get("type")));
        if (name.equals("pv")) {
            Pv.describe(device, weather, series)
                    .ifPresent(use -> weatherUses.putIfAbsent(device.self().owner(), use));
        } else if (name.equals("wind_turbine")) {
            Wind.describe(device, weather, series);
        } else if (entry.containsKey("one_way")) {
            link(device);
        } else if (entry.containsKey("output") && !ownFlows) {
            singleOutput(name, device, entry);
        }
    }

    private void singleOutput(String name, Section device, Map<String, Object> entry) {
        boolean reversible = entry.containsKey("reversible") && device.flag("reversible", false);
        boolean pump = name.equals("heat_pump");
        if (pump || name.equals("electric_chiller")) {
            CopCurve.describe(device, weather, series)
                    .ifPresent(
                            source -> weatherUses.putIfAbsent(device.self().owner(), WeatherUse.ofTemperature(source)));
        }
        if (pump) {
            HeatPump.describe(device, weather, series, reversible);
        }
        Map<String, Item> usual = Map.of(
                device.text("output", ""),
                device.get(entry.containsKey("cop") ? "cop" : "efficiency").orElseThrow());
        if (!reversible) {
            device.put("outputs", usual);
            return;
        }
        Map<String, Item> reversed = pump
                ? Map.of(
                        device.text("cooling_output", "cooling"),
                        device.get("cooling_cop").orElseThrow())
                : Map.of(
                        device.text("heating_output", "heat"),
                        device.get("heating_efficiency").orElseThrow());
        device.put(
                "modes",
                new TreeMap<>(Map.of(
                        "heating",
                        Map.of("outputs", pump ? usual : reversed),
                        "cooling",
                        Map.of("outputs", pump ? reversed : usual))));
    }

    /** A line or pipe is a converter with a mode for each direction, rated on what is sent. */
    private static void link(Section device) {
        double loss = device.number("loss", new Range(0, true, 0.9, "a share from 0 to 0.9"), 0);
        boolean oneWay = device.flag("one_way", false);
        Item from = device.require("from", "a bus").orElse(device.self().made("from", "electricity"));
        Item to =
                device.require("to", "another bus").orElse(device.self().made("to", from.is("heat") ? "gas" : "heat"));
        BiFunction<Item, Item, Object> way = (sender, receiver) -> Map.of(
                "input",
                sender,
                "rated_on",
                sender,
                "outputs",
                Map.of(receiver.text(), Double.isNaN(loss) ? 1 : 1 - loss));
        Map<String, Object> modes = new LinkedHashMap<>(Map.of("forward", way.apply(from, to)));
        if (!oneWay) {
            modes.put("backward", way.apply(to, from));
        }
        device.put("modes", modes);
    }
}
