package io.parktwin.internal.app.run;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.parktwin.internal.connectors.json.Json;
import io.parktwin.internal.connectors.json.JsonValue;
import io.parktwin.internal.connectors.json.MalformedJson;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.Park;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;

/** What a live run remembers of its calibrations, in {@code calibration.json}. Times are epoch seconds on the twin's clock. */
public final class CalibrationLog {
    static final String FILE = "calibration.json";
    private static final int FORMAT = 1;

    private final Path file;
    private final ObjectNode json;

    /** A file that is missing or damaged only loses the dates. */
    public CalibrationLog(Path folder) {
        this.file = folder.resolve(FILE);
        this.json = read(file);
    }

    private static ObjectNode read(Path file) {
        try {
            if (JsonValue.of(Files.readString(file)).node() instanceof ObjectNode stored) {
                return stored;
            }
        } catch (IOException | MalformedJson none) {
            // It begins anew.
        }
        return Json.object().put("format", FORMAT);
    }

    /** When the devices were last fitted; empty if they never were. */
    public OptionalLong fittedAt() {
        return time(json.path("fitted_s"));
    }

    /** When a device's model was last found right, or put right. */
    public OptionalLong rightAt(String fit) {
        return time(json.path("right_s").path(fit));
    }

    /** Since when a store has had its present capacity. Levels from a state of charge before that are on another scale. */
    long sizedAt(String store) {
        return json.path("stores").path(store).path("since_s").asLong(Long.MIN_VALUE);
    }

    private static OptionalLong time(JsonNode node) {
        return node.isIntegralNumber() ? OptionalLong.of(node.asLong()) : OptionalLong.empty();
    }

    /** Notes the stores' capacities as a twin starts. */
    public void started(Park park, long second) {
        ObjectNode stores = json.withObjectProperty("stores");
        park.devicesWith(Device::asStore).forEach((d, store) -> {
            ObjectNode own = stores.withObjectProperty(park.devices().get(d).name());
            if (own.has("kwh") && own.path("kwh").asDouble() != store.capacityKwh()) {
                own.put("since_s", second);
            }
            own.put("kwh", store.capacityKwh());
        });
        save();
    }

    /** {@code right} are the fits whose models agree with their plants. */
    public void fitted(long second, List<String> right) {
        json.put("fitted_s", second);
        right.forEach(fit -> json.withObjectProperty("right_s").put(fit, second));
        save();
    }

    private void save() {
        RunFolder.write(requireNonNull(file.toAbsolutePath().getParent()), FILE, Json.pretty(json));
    }
}
