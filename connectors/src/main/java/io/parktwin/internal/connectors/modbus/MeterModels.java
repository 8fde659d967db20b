package io.parktwin.internal.connectors.modbus;

import io.parktwin.internal.core.keys.Item;
import io.parktwin.internal.core.keys.Section;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Fills in the keys of a meter from its {@code model} or {@code model_file}. */
final class MeterModels {
    /** The meter models that come with Parktwin. Each is a file beside this class. */
    static final List<String> MODELS = List.of(
            "sdm630",
            "janitza-b",
            "sunspec-meter",
            "sunspec-meter-float",
            "sunspec-inverter",
            "sunspec-storage",
            "sdm120",
            "abb-b",
            "schneider-iem3000",
            "siemens-pac2200",
            "gavazzi-em24",
            "gavazzi-em340",
            "sma-inverter",
            "huawei-sun2000",
            "sungrow-sg",
            "sma-battery",
            "huawei-luna2000",
            "victron-battery");

    private MeterModels() {}

    /** A model's file gives the keys that all its points share, and those of each point. They stand in for keys that the meter leaves out. */
    static void apply(Section meter, Path folder) {
        Optional<Item> builtIn = meter.get("model");
        Optional<Item> own = meter.get("model_file");
        own.or(() -> builtIn)
                .ifPresent(item -> modelText(item, own.isPresent(), folder).ifPresent(text -> {
                    Section model = item.parseFile(item.text(), text).section();
                    Map<String, Item> points = model.require("points", "{power: {register: 52}}")
                            .map(all -> all.section().entries())
                            .orElse(Map.of());
                    meter.byDefault(
                            "point", points.keySet().stream().findFirst().orElse(""));
                    meter.require("modbus", "HOST:PORT");
                    meter.get("point")
                            .flatMap(name -> name.oneOf(points.keySet()))
                            .map(points::get)
                            .ifPresent(point -> point.section().entries().forEach(meter::byDefault));
                    model.entries().forEach(meter::byDefault);
                    model.finish();
                }));
    }

    private static Optional<String> modelText(Item item, boolean own, Path folder) {
        try (InputStream in = own
                ? Files.newInputStream(folder.resolve(item.text()))
                : item.oneOf(MODELS)
                        .map(name -> MeterModels.class.getResourceAsStream("meters/" + name + ".yaml"))
                        .orElse(null)) {
            return in == null
                    ? Optional.empty()
                    : Optional.of(new String(in.readNBytes(1 << 20), StandardCharsets.UTF_8));
        } catch (IOException | InvalidPathException e) {
            item.error("cannot read " + item.text() + ". Paths are relative to the park file.");
            return Optional.empty();
        }
    }
}
