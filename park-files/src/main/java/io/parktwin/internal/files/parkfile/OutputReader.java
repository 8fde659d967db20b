package io.parktwin.internal.files.parkfile;

import io.parktwin.internal.core.field.DeviceProtocol;
import io.parktwin.internal.core.field.Field;
import io.parktwin.internal.core.field.OutputRange;
import io.parktwin.internal.core.field.Protocol;
import io.parktwin.internal.core.keys.Item;
import io.parktwin.internal.core.keys.Range;
import io.parktwin.internal.core.keys.Section;
import io.parktwin.internal.core.live.Point;
import io.parktwin.internal.core.park.Demand;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.series.Value;
import io.parktwin.internal.core.text.Decimals;
import io.parktwin.internal.core.text.Suggestions;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Reads {@code outputs}. Each protocol reads its own keys in them. */
final class OutputReader {
    private final Section root;
    private final List<Device> devices;
    private final Context context;
    private final List<DeviceProtocol> protocols;
    private int channelCount;

    OutputReader(Section root, List<Device> devices, Context context, List<DeviceProtocol> protocols) {
        this.root = root;
        this.devices = devices;
        this.context = context;
        this.protocols = protocols;
    }

    List<Field.Output> read(List<Field.Input> inputs) {
        List<Field.Output> outputs = new ArrayList<>();
        root.sectionOrEmpty("outputs")
                .entries()
                .forEach(
                        (name, item) -> output(name, item.asOwner(name), inputs).ifPresent(outputs::add));
        return outputs;
    }

    private Optional<Field.Output> output(String name, Item item, List<Field.Input> inputs) {
        List<String> names = devices.stream().map(Device::name).toList();
        int d = names.indexOf(name);
        if (d < 0
                || (!devices.get(d).isDispatchable()
                        && devices.get(d).asDemand().isEmpty())) {
            item.error(
                    "outputs takes the names of sources, converters, stores and interruptible loads, and this is none. "
                            + Suggestions.fix(name, names));
            return Optional.empty();
        }
        Device device = devices.get(d);
        Optional<Demand> load = device.asDemand();
        if (load.filter(demand -> demand.interruptibleKw().equals(Value.ZERO)).isPresent()) {
            item.error("no part of this load may be shed. Add interruptible: {max_kw: 100, price: 0.5} to the device.");
            return Optional.empty();
        } else if (load.isEmpty()
                && inputs.stream()
                        .map(Field.Input::point)
                        .noneMatch(point -> point.kind() == Point.Kind.FLOW && point.target() == d)) {
            item.error("a real device needs a meter of its power. Add one with device: " + name + " under meters.");
        }
        List<Section> sections = channelSections(device, item.section());
        List<Field.Output.Channel> channels = sections.stream()
                .flatMap(keys -> channel(device, keys, sections.size()).stream())
                .toList();
        return channels.isEmpty()
                ? Optional.empty()
                : Optional.of(new Field.Output(
                        d,
                        load.isPresent()
                                ? -1
                                : context.online(name).orElseThrow().series(),
                        channels));
    }

    /** The output's own keys, or for each entry of {@code units} those keys overridden by the entry's. */
    private List<Section> channelSections(Device device, Section output) {
        Item units = output.get("units").orElse(null);
        if (units == null) {
            return List.of(output);
        }
        List<Item> entries = units.list();
        int count = unitCount(device);
        if (!entries.isEmpty() && entries.size() != count) {
            units.error("units needs one entry for each unit. It has " + entries.size() + ", and the device has "
                    + count + ". Make them agree.");
        }
        List<Section> sections = new ArrayList<>();
        for (Item entry : entries) {
            Section own = entry.section();
            own.get("units")
                    .ifPresent(nested -> nested.error("a unit has no units of its own. Remove the inner units."));
            Section both = output.overriddenBy(own);
            both.get("units");
            sections.add(both);
        }
        return sections;
    }

    /** A source or a store keeps only its total size, so the count of units that share a control comes from the park file. */
    private int unitCount(Device device) {
        return device.controls() > 1
                ? device.controls()
                : root.sectionOrEmpty("devices")
                        .sectionOrEmpty(device.name())
                        .get("units")
                        .filter(Item::isNumber)
                        .map(item -> (int) item.number(Range.ANY))
                        .orElse(1);
    }

    private Optional<Field.Output.Channel> channel(Device device, Section keys, int channels) {
        int index = channelCount++;
        OutputRange range = range(device, keys, channels);
        if (!keys.has("safe_kw")
                && device.asGenerator()
                        .filter(source -> source.availability().varies())
                        .isPresent()) {
            keys.self()
                    .warning(
                            "safe_kw is 0, which switches this source off whenever the twin stops or cannot see it. Add safe_kw, such as what the connection may export.");
        }
        List<Field.Output.Channel> used = new ArrayList<>();
        for (DeviceProtocol protocol : protocols) {
            protocol.readOutput(index, keys, range).ifPresent(switches -> {
                checkSwitches(device, keys, switches, channels);
                used.add(new Field.Output.Channel(index, protocol, range));
            });
        }
        if (used.size() != 1) {
            keys.self()
                    .error("a set-point goes one way. Give it either "
                            + protocols.stream().map(Protocol::key).collect(Collectors.joining(" or ")) + ".");
        }
        keys.finish();
        return used.stream().findFirst();
    }

    private static void checkSwitches(Device device, Section keys, DeviceProtocol.Switches switches, int channels) {
        if (device.asDemand().isPresent()) {
            switches.run().ifPresent(run -> run.error("a load is told only the kW to shed. Remove " + run.key() + "."));
        }
        Item mode = switches.mode().orElse(null);
        if (mode == null) {
            if (keys.has("modes")) {
                keys.error(
                        "modes",
                        "nothing says where the mode is written. Add mode_register, mode_topic or mode_node, or remove modes.");
            }
        } else if (modeNames(device).isEmpty()) {
            mode.error("the device has no modes to choose from. Remove " + mode.key() + ".");
        } else if (channels < device.controls() && device.modeNames().size() > 1) {
            mode.error("its " + device.controls()
                    + " units can be in different modes at once. Add units, with an entry for each.");
        }
    }

    private static OutputRange range(Device device, Section keys, int channels) {
        double safeKw = keys.number("safe_kw", Range.ANY, 0);
        double kwPerUnit = MeterReader.powerUnit(keys);
        List<String> modes = modeValues(device, keys);
        Value shedKw = device.asDemand().map(Demand::interruptibleKw).orElse(null);
        if (shedKw != null) {
            if (Math.abs(safeKw) > 0) {
                keys.error("safe_kw", "a load sheds nothing when the twin stops. Remove safe_kw.");
            }
            return new OutputRange(
                    0, shedKw.isConstant() ? shedKw.constant() : Double.POSITIVE_INFINITY, 0, kwPerUnit, modes);
        }
        OutputRange range =
                new OutputRange(device.lowestKw() / channels, device.ratedKw() / channels, safeKw, kwPerUnit, modes);
        if (safeKw < range.lowestKw() || safeKw > range.highestKw()) {
            keys.error(
                    "safe_kw",
                    "safe_kw is beyond what " + (channels > 1 ? "one unit of " : "") + device.name()
                            + " can do. Write one from " + Decimals.brief(range.lowestKw()) + " to "
                            + Decimals.brief(range.highestKw()) + ".");
        }
        return range;
    }

    private static List<String> modeNames(Device device) {
        return device.modeNames().stream().filter(name -> !name.isEmpty()).toList();
    }

    /** Without {@code modes}, each mode is written as its name. */
    private static List<String> modeValues(Device device, Section keys) {
        List<String> names = modeNames(device);
        Item given = keys.get("modes").orElse(null);
        if (given == null || names.isEmpty()) {
            return names;
        }
        Section modes = given.section();
        List<String> values = names.stream()
                .map(name -> modes.require(name, "the value that is written for it")
                        .flatMap(item -> item.parsed(Optional::of, "a number or a word"))
                        .orElse(name))
                .toList();
        modes.finish();
        return values;
    }
}
