package io.parktwin.internal.files.parkfile;

import static java.util.Objects.requireNonNull;

import io.parktwin.internal.core.keys.Item;
import io.parktwin.internal.core.keys.Section;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.text.Suggestions;
import io.parktwin.internal.files.catalogue.Catalogue;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads the devices of a park file: named or basic, as modelled and as they really are. */
final class DeviceReader {
    private static final String EXTERNAL = "external";

    /**
     * One device of the file.
     *
     * @param planned as the dispatcher sees it
     * @param real as its actor behaves
     * @param defaults of a named device that were used, as a park file would write them
     *
     */
    record Read(
            Item item,
            String type,
            BasicDevice planned,
            BasicDevice real,
            boolean external,
            String defaults,
            Optional<Item> measured,
            Optional<Item> fmu,
            Optional<Item> invest) {
        Device model() {
            return planned.device();
        }

        Device actual() {
            return real.device();
        }
    }

    private final Context context;
    private final List<String> types;

    DeviceReader(Context context) {
        this.context = context;
        this.types = Stream.concat(
                        BasicDevice.READERS.keySet().stream(),
                        context.catalogue().names())
                .toList();
    }

    Optional<Read> read(String name, Item item) {
        if (name.equals(Park.SPILLED)
                || name.equals(Park.UNSERVED)
                || name.equals(Park.UNEXPLAINED)
                || name.isBlank()) {
            item.error("the name \"" + name
                    + "\" is taken by flows.csv, or says nothing. Call the device something else.");
        }
        Section device = item.section();
        if (device.get("type").filter(type -> type.is(EXTERNAL)).isEmpty()) {
            return read(name, item, device, false);
        }
        Optional<Item> model =
                device.require("model", "{type: storage, ...}, the device that the dispatcher takes it for");
        device.finish();
        if (model.isEmpty()) {
            context.buses().wiringIsUnknown();
        }
        return model.flatMap(given -> read(name, item, given.section(), true));
    }

    private Optional<Read> read(String name, Item item, Section device, boolean external) {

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
        measured.ifPresent(Item::leaveUnstated);
        Optional<Item> fmu = device.get("fmu");
        Optional<Section> differing = device.get("actual").map(actual -> device.overriddenBy(actual.section()));
        BasicDevice model = basic(type.get(), new DeviceEntry(name, device, context, false));
        BasicDevice actual = model;
        if (differing.isPresent()) {
            differing.get().get("actual");
            differing.get().get("measured");
            differing.get().get("fmu");
            differing
                    .get()
                    .get("type")
                    .filter(given -> !given.is(type.get()))
                    .ifPresent(given -> given.error("actual cannot change the type. Remove it."));
            actual = basic(type.get(), new DeviceEntry(name, differing.get(), context, true));
        } else if (model.smooth()) {
            actual = ConverterReader.read(new DeviceEntry(name, device, context, true));
        }
        if (!model.device().isInterchangeableWith(actual.device())) {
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
                device.has("invest") ? device.get("invest") : Optional.empty()));
    }

    private BasicDevice basic(String type, DeviceEntry entry) {
        String kind = type;
        boolean hasWeatherModel = type.equals("pv") || type.equals("wind_turbine");
        if ((hasWeatherModel || type.equals("source"))
                && context.metering().givesAvailability(entry, hasWeatherModel)) {
            context.metering().fillIn(entry.keys(), "availability", context.series());
        }
        if (!BasicDevice.READERS.containsKey(type)) {
            context.catalogue().expand(type, entry.keys());
            kind = entry.keys()
                    .get("type")
                    .flatMap(given -> given.oneOf(BasicDevice.READERS.keySet()))
                    .orElse("vent");
        }
        BasicDevice read = requireNonNull(BasicDevice.READERS.get(kind)).apply(entry);
        entry.keys().finish();
        return read;
    }
}
