package io.parktwin.internal.files.parkfile;

import io.parktwin.internal.core.field.FmuDevice;
import io.parktwin.internal.core.field.FmuFiles;
import io.parktwin.internal.core.keys.Item;
import io.parktwin.internal.core.keys.Range;
import io.parktwin.internal.core.keys.Section;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.problem.Reasons;
import io.parktwin.internal.core.series.Value;
import io.parktwin.internal.core.text.Suggestions;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.TreeMap;

/** Reads a device's {@code fmu}. */
final class FmuReader {
    private final Section fmu;
    private final String file;
    private final Set<String> variables;

    private FmuReader(Section fmu, String file) throws IOException {
        this.fmu = fmu;
        this.file = file;
        this.variables =
                ServiceLoader.load(FmuFiles.class).findFirst().orElseThrow().variables(file);
    }

    /**
     * Reads the keys. If {@code opens} is false, the FMU file is not opened, and its inputs are only marked as used.
     */
    static Optional<FmuDevice> read(int index, Device device, Item item, Context context, Path folder, boolean opens) {
        Section fmu = item.section();
        Map<String, Item> inputs = fmu.sectionOrEmpty("inputs").entries();
        if (!device.isDispatchable()) {
            item.error("only a source, a converter or a store can be an FMU. Remove fmu.");
        }
        if (!opens) {
            inputs.values().forEach(context.series()::mention);
            return Optional.empty();
        }
        Optional<Item> file = fmu.require("file", "battery.fmu");
        file.ifPresent(Item::leaveUnstated);
        try {
            if (file.isPresent()) {
                return Optional.of(
                        new FmuReader(fmu, folder.resolve(file.get().text()).toString())
                                .device(index, device, inputs, context));
            }
            fmu.entries();
            fmu.finish();
        } catch (IOException e) {
            file.get()
                    .error("cannot use " + file.get().text() + ": " + Reasons.of(e)
                            + ". Give an FMU for co-simulation, relative to the park file.");
        } catch (InvalidPathException e) {
            file.get().expected("a file's path");
        }
        return Optional.empty();
    }

    private FmuDevice device(int index, Device device, Map<String, Item> given, Context context) {
        List<String> buses = Arrays.stream(device.ports())
                .mapToObj(bus -> context.buses().used().get(bus).name())
                .toList();
        Section flows = fmu.sectionOrEmpty("flows");
        List<String> names = buses.stream().map(bus -> variable(flows.get(bus))).toList();
        flows.finish();
        if (buses.stream().noneMatch(flows::has)) {
            fmu.self()
                    .error("fmu.flows is missing. Add flows: {" + buses.get(buses.size() - 1)
                            + ": the variable that has its power}.");
        }
        Map<String, Value> inputs = new TreeMap<>();
        given.forEach(
                (name, item) -> inputs.put(known(name, item), context.series().value(item, Range.ANY)));
        Map<String, Double> parameters = new TreeMap<>();
        fmu.sectionOrEmpty("parameters")
                .entries()
                .forEach((name, item) -> parameters.put(known(name, item), item.number(Range.ANY)));
        FmuDevice read = new FmuDevice(
                index,
                file,
                variable(fmu.require("set_point", "the variable that takes the power asked for")),
                names,
                device.asStore().isPresent() ? variable(fmu.get("level_kwh")) : "",
                inputs,
                parameters,
                MeterReader.powerUnit(fmu));
        fmu.finish();
        return read;
    }

    private String variable(Optional<Item> item) {
        return item.map(given -> known(given.text(), given)).orElse("");
    }

    private String known(String name, Item where) {
        if (!variables.contains(name)) {
            where.error("the FMU has no floating-point variable " + name + ". " + Suggestions.fix(name, variables));
        }
        return name;
    }
}
