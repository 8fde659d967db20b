package io.parktwin.internal.files.parkfile;

import io.parktwin.internal.core.field.FmuDevice;
import io.parktwin.internal.core.field.FmuFiles;
import io.parktwin.internal.core.keys.Item;
import io.parktwin.internal.core.keys.Range;
import io.parktwin.internal.core.keys.Section;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.problem.Reasons;
import io.parktwin.internal.core.series.Value;
import io.parktwin.internal.core.text.Decimals;
import io.parktwin.internal.core.text.Suggestions;
import io.parktwin.internal.files.series.Unit;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.stream.DoubleStream;

/** Reads a device's {@code fmu}. */
final class FmuReader {
    private enum Quantity {
        POWER("kW"),
        ENERGY("kWh");

        final String unit;

        Quantity(String unit) {
            this.unit = unit;
        }
    }

    private final Section fmu;
    private final String file;
    private final Map<String, FmuFiles.Declaration> variables;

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
        double givenKw = MeterReader.powerUnit(fmu);
        List<Optional<FmuDevice.Variable>> powers = buses.stream()
                .map(bus -> flows.get(bus).map(item -> power(item, givenKw)))
                .toList();
        flows.finish();
        if (buses.stream().noneMatch(flows::has)) {
            fmu.self()
                    .error("fmu.flows is missing. Add flows: {" + buses.get(buses.size() - 1)
                            + ": the variable that has its power}.");
        }
        Map<String, Value> inputs = new TreeMap<>();
        given.forEach((name, item) ->
                inputs.put(settable(name, item), context.series().value(item, Range.ANY)));
        Map<String, Double> parameters = new TreeMap<>();
        fmu.sectionOrEmpty("parameters")
                .entries()
                .forEach((name, item) -> parameters.put(known(name, item), item.number(Range.ANY)));
        Optional<Item> setPoint = fmu.require("set_point", "the variable that takes the power asked for");
        setPoint.ifPresent(item -> settable(item.text(), item));
        FmuDevice read = new FmuDevice(
                index,
                file,
                setPoint.map(item -> power(item, givenKw)).orElse(new FmuDevice.Variable("", 1)),
                powers,
                device.asStore().isPresent() ? fmu.get("level_kwh").map(this::level) : Optional.empty(),
                inputs,
                parameters);
        fmu.finish();
        return read;
    }

    /** {@code givenKw} is the factor that the park file's {@code unit}, {@code scale} and {@code sign} make. */
    private FmuDevice.Variable power(Item item, double givenKw) {
        return variable(item, Quantity.POWER, givenKw);
    }

    private FmuDevice.Variable level(Item item) {
        return variable(item, Quantity.ENERGY, 1);
    }

    /** The FMU's own unit counts unless the park file gives a unit or a scale. */
    private FmuDevice.Variable variable(Item item, Quantity quantity, double givenFactor) {
        String name = known(item.text(), item);
        FmuFiles.Declaration declared = variables.get(name);
        if (declared == null || declared.unit().isEmpty()) {
            return new FmuDevice.Variable(name, givenFactor);
        }
        OptionalDouble factor = factor(declared, quantity);
        String declares = "the FMU declares " + name + " in " + declared.unit();
        if (fmu.has("unit") || fmu.has("scale")) {
            if (factor.isPresent() && contradicts(factor.getAsDouble(), quantity, givenFactor)) {
                item.warning(declares + ", but with the unit or scale given here, 1 counts as "
                        + Decimals.anySize(Math.abs(givenFactor)) + " " + quantity.unit
                        + ". Remove unit and scale to go by the FMU.");
            }
        } else if (factor.isPresent()) {
            return new FmuDevice.Variable(name, Math.copySign(factor.getAsDouble(), givenFactor));
        } else {
            item.warning(declares + ", which cannot be converted, so it counts as " + quantity.unit
                    + ". Check the variable's name, or add unit or scale.");
        }
        return new FmuDevice.Variable(name, givenFactor);
    }

    /** A scale on top of the declared unit is no contradiction: the FMU may stand for one of several units. */
    private boolean contradicts(double declared, Quantity quantity, double givenFactor) {
        double unscaled = fmu.get("unit")
                .filter(unit -> quantity == Quantity.POWER)
                .flatMap(unit -> Unit.named(unit.text()))
                .map(Unit::factor)
                .orElse(givenFactor);
        return DoubleStream.of(givenFactor, unscaled)
                .allMatch(given -> Math.abs(Math.abs(given) / declared - 1) > 1e-6);
    }

    /** From a declared unit to kW or kWh. Its name has to match in case, since mW is not MW. Modelica writes kWh as kW.h. */
    private static OptionalDouble factor(FmuFiles.Declaration declared, Quantity quantity) {
        String name = declared.unit().replace(".", "");
        Optional<Unit> known = Unit.named(name)
                .filter(unit -> unit.name().equals(name)
                        && !name.equals("%")
                        && unit.energy() == (quantity == Quantity.ENERGY));
        if (known.isPresent()) {
            return OptionalDouble.of(known.get().factor());
        }
        DoubleStream defined = quantity == Quantity.POWER
                ? declared.watts().stream().map(watts -> watts / 1e3)
                : declared.joules().stream().map(joules -> joules / 3.6e6);
        return defined.filter(factor -> factor > 0).findFirst();
    }

    private String settable(String name, Item where) {
        FmuFiles.Declaration declared = variables.get(known(name, where));
        if (declared != null && declared.computed()) {
            where.error(name + " is an output of the FMU, and cannot be set. Name one of its inputs.");
        }
        return name;
    }

    private String known(String name, Item where) {
        if (!variables.containsKey(name)) {
            where.error("the FMU has no floating-point variable " + name + ". "
                    + Suggestions.fix(name, variables.keySet()));
        }
        return name;
    }
}
