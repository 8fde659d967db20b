package io.parktwin.internal.files.parkfile;

import io.parktwin.internal.core.field.DeviceProtocol;
import io.parktwin.internal.core.field.Field;
import io.parktwin.internal.core.field.Protocol;
import io.parktwin.internal.core.keys.Item;
import io.parktwin.internal.core.keys.Section;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.time.Durations;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;

/** Reads {@code meters}, {@code outputs} and {@code live}. Each protocol reads its own keys in them. */
final class FieldReader {
    private static final long USUAL_RETENTION_SECONDS = 400L * Durations.DAY;

    private static final double USUAL_RESPONSE_SECONDS = 10;
    private static final long USUAL_SOLVE_SECONDS = 30;

    private final Section root;
    private final List<Device> devices;
    private final Context context;
    private final Path folder;
    private final List<Protocol> protocols = ServiceLoader.load(Protocol.class).stream()
            .map(ServiceLoader.Provider::get)
            .toList();
    private final List<DeviceProtocol> deviceProtocols = protocols.stream()
            .filter(DeviceProtocol.class::isInstance)
            .map(DeviceProtocol.class::cast)
            .toList();

    FieldReader(Section root, List<Device> devices, Context context, Path folder) {
        this.root = root;
        this.devices = devices;
        this.context = context;
        this.folder = folder;
    }

    /** The items are where each device stands in the file. */
    Field read(List<Item> items) {
        Section live = root.sectionOrEmpty("live");
        protocols.forEach(protocol -> protocol.readSettings(live, folder.toString(), context.zone()));
        MeterReader meters = new MeterReader(context, devices, deviceProtocols);
        List<Field.Input> inputs = new ArrayList<>();
        root.sectionOrEmpty("meters")
                .entries()
                .forEach((name, item) ->
                        meters.read(inputs.size(), name, item.asOwner(name)).ifPresent(inputs::add));
        List<Field.Output> outputs = new OutputReader(root, devices, context, deviceProtocols).read(inputs);
        long retention = live.seconds("retention", USUAL_RETENTION_SECONDS);
        if (retention < 2L * Durations.DAY) {
            live.error(
                    "retention",
                    "live.retention is less than the two days that a restart looks back. Write 2d or more.");
        }
        Field field = new Field(
                inputs,
                outputs,
                protocols,
                new DerivationReader(devices, items, inputs, context).read(),
                new Field.Timing(
                        live.fractionalSeconds("cycle", 1),
                        live.fractionalSeconds("response_time", USUAL_RESPONSE_SECONDS),
                        Math.max(1, live.seconds("solve_time", USUAL_SOLVE_SECONDS)),
                        retention,
                        live.seconds("set_point_age", 3600)));
        live.finish();
        return field;
    }
}
