package io.parktwin.internal.files.parkfile;

import io.parktwin.internal.core.keys.Item;
import io.parktwin.internal.core.keys.Section;
import io.parktwin.internal.core.park.Converter;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.Investment;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.text.Suggestions;
import io.parktwin.internal.files.catalogue.Catalogue;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** Reads the devices of a park file: named or basic, as modelled and as they really are. */
final class DeviceReader {
    private static final String EXTERNAL = "external";

    /**
     * One device of the file.
     *
     * @param model as the dispatcher sees it
     * @param actual as its actor behaves
     * @param defaults of a named device that were used, as a park file would write them
     * @param investment takes its index in the park
     */
    record Read(
            Item item,
            String type,
            Device model,
            Device actual,
            boolean external,
            String defaults,
            Optional<Item> measured,
            Optional<Item> fmu,
            IntFunction<Optional<Investment>> investment) {}

    private final Context context;
    private final List<String> types;

    DeviceReader(Context context) {
        this.context = context;
        this.types = Stream.concat(
                        BasicReader.TYPES.stream(), context.catalogue().names())
                .toList();
    }

    /** Takes keys that replace those of the file. */
    Optional<Read> read(String name, Item item, Map<String, String> keys) {
        if (name.equals(Park.SPILLED)
                || name.equals(Park.UNSERVED)
                || name.equals(Park.UNEXPLAINED)
                || name.isBlank()) {
            item.error("the name \"" + name
                    + "\" is taken by flows.csv, or says nothing. Call the device something else.");
        }
        Section device = item.section();
        if (device.get("type").filter(type -> type.is(EXTERNAL)).isEmpty()) {
            return read(name, item, device, false, keys);
        }
        Optional<Item> model =
                device.require("model", "{type: storage, ...}, the device that the dispatcher takes it for");
        device.finish();
        if (model.isEmpty()) {
            context.buses().wiringIsUnknown();
        }
        return model.flatMap(given -> read(name, item, given.section(), true, keys));
    }

    private Optional<Read> read(String name, Item item, Section device, boolean external, Map<String, String> keys) {
        keys.forEach(device::put);
        Optional<String> type = device.require("type", "one of " + Suggestions.list(types))
                .flatMap(given -> given.oneOf(
                        external
                                ? types
                                : Stream.concat(types.stream(), Stream.of(EXTERNAL))
                                        .toList()));
        if (type.isEmpty()) {
            device.entries();
            device.finish();
            context.buses().wiringIsUnknown();
            return Optional.empty();
        }
        Optional<Item> measured = device.get("measured");
        Optional<Item> fmu = device.get("fmu");
        Optional<Section> differing = device.get("actual").map(actual -> device.overriddenBy(actual.section()));
        BasicReader reader = new BasicReader(context, device, false);
        Device model = basic(name, type.get(), device, reader);
        Device actual = model;
        if (differing.isPresent()) {
            differing.get().get("actual");
            differing.get().get("measured");
            differing.get().get("fmu");
            differing
                    .get()
                    .get("type")
                    .filter(given -> !given.is(type.get()))
                    .ifPresent(given -> given.error("actual cannot change the type. Remove it."));
            actual = basic(name, type.get(), differing.get(), new BasicReader(context, differing.get(), true));
        } else if (model instanceof Converter converter
                && converter.modes().stream().anyMatch(Converter.Mode::curved)) {
            actual = new BasicReader(context, device, true).read(name, "converter");
        }
        if (!model.isInterchangeableWith(actual)) {
            device.error(
                    "actual",
                    "actual has other buses, modes or units than the model, or steers its units one by one where the model does not."
                            + " Name the same buses in both; and if only one of them has a minimum, give the other a min_kw too.");
        }
        return Optional.of(new Read(
                item,
                external ? EXTERNAL : type.get(),
                model,
                actual,
                external,
                Catalogue.written(device.usedDefaults()),
                measured,
                fmu,
                index -> reader.investment(index, model)));
    }

    private Device basic(String name, String type, Section device, BasicReader reader) {
        boolean named = !BasicReader.TYPES.contains(type);
        if (named) {
            context.catalogue().expand(type, device);
        }
        Device read = reader.read(
                name,
                named
                        ? device.get("type")
                                .flatMap(given -> given.oneOf(BasicReader.TYPES))
                                .orElse("vent")
                        : type);
        device.finish();
        return read;
    }
}
