package io.parktwin.internal.connectors.kafka;

import io.parktwin.internal.connectors.events.JsonInputs;
import io.parktwin.internal.connectors.json.JsonValue;
import io.parktwin.internal.connectors.keys.FileKeys;
import io.parktwin.internal.core.field.Gateway;
import io.parktwin.internal.core.field.Protocol;
import io.parktwin.internal.core.field.TwinAccess;
import io.parktwin.internal.core.keys.Item;
import io.parktwin.internal.core.keys.Section;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.Optional;

/** Reads {@code live.kafka}: a topic of the user's, on which readings and forecasts reach the twin by name. */
public final class KafkaProtocol implements Protocol {
    private record Settings(String servers, String topic, Optional<Path> config) {}

    private Optional<Settings> settings = Optional.empty();

    @Override
    public String key() {
        return "kafka";
    }

    @Override
    public void readSettings(Section live, String folder, ZoneId zone) {
        settings = live.get(key()).map(Item::section).map(kafka -> {
            Settings read = new Settings(
                    kafka.require("servers", "HOST:PORT").map(Item::text).orElse(""),
                    kafka.require("topic", "readings").map(Item::text).orElse(""),
                    FileKeys.existing(kafka, "config", folder));
            kafka.finish();
            return read;
        });
    }

    @Override
    public Optional<Gateway> openGateway(String run, TwinAccess twin) {
        JsonInputs inputs = new JsonInputs(twin);
        return settings.map(given -> new InputTopic(
                "Kafka",
                new Cluster(given.servers(), given.config().orElse(null)),
                given.topic(),
                "parktwin.v1." + run + ".readings",
                record -> JsonInputs.fromBroker(twin, key(), given.topic(), () -> {
                    JsonValue json = JsonValue.of(record);
                    return json.get("series").isAbsent() ? inputs.readings(json) : inputs.forecast(json);
                })));
    }
}
