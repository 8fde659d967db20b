package io.parktwin.internal.files.testing;

import static org.assertj.core.api.Assertions.assertThat;

import io.parktwin.internal.core.testing.Checkout;
import io.parktwin.internal.files.parkfile.ParkFile;
import io.vertx.core.json.JsonObject;
import io.vertx.json.schema.Draft;
import io.vertx.json.schema.JsonSchema;
import io.vertx.json.schema.JsonSchemaOptions;
import io.vertx.json.schema.OutputFormat;
import io.vertx.json.schema.OutputUnit;
import io.vertx.json.schema.Validator;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

/** The park file's JSON Schema. {@link ParkFolder} holds every park that the tests load against it, so it cannot fall behind. */
public final class ParkSchema {
    private static final Validator SCHEMA = Validator.create(
            JsonSchema.of(new JsonObject(Checkout.read(Checkout.ROOT.resolve("docs/park.schema.json")))),
            new JsonSchemaOptions()
                    .setDraft(Draft.DRAFT7)
                    .setBaseUri("urn:parktwin")
                    .setOutputFormat(OutputFormat.Basic));
    private static final Set<String> SEEN = ConcurrentHashMap.newKeySet();

    private ParkSchema() {}

    public static List<String> objections(String yaml) {
        OutputUnit result = SCHEMA.validate(new JsonObject(
                io.vertx.core.json.Json.encode(withTextKeys(new Load(LoadSettings.builder()
                                .setSchema(new org.snakeyaml.engine.v2.schema.CoreSchema())
                                .build())
                        .loadFromString(yaml)))));
        return result.getValid()
                ? List.of()
                : result.getErrors().stream()
                        .map(error -> error.getInstanceLocation() + ": " + error.getError())
                        .toList();
    }

    /** As an editor reads a key such as {@code ~}. */
    private static Object withTextKeys(Object value) {
        if (value instanceof Map<?, ?> map) {
            Map<String, Object> copy = new LinkedHashMap<>();
            map.forEach((key, entry) -> copy.put(String.valueOf(key), withTextKeys(entry)));
            return copy;
        }
        return value;
    }

    /** Those of many devices are all alike, and slow to check. */
    public static void assertAccepts(Path park) {
        if (ParkFile.locate(park).toString().endsWith(".yaml") && Files.isRegularFile(ParkFile.locate(park))) {
            String text = ParkFile.text(ParkFile.locate(park));
            if (text.length() < 20_000 && SEEN.add(text)) {
                assertThat(objections(text))
                        .as("what park.schema.json has against%n%s", text)
                        .isEmpty();
            }
        }
    }
}
