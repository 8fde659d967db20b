package io.parktwin.internal.app;

import static org.assertj.core.api.Assertions.assertThat;

import io.parktwin.internal.core.testing.Checkout;
import io.vertx.core.json.JsonObject;
import io.vertx.json.schema.Draft;
import io.vertx.json.schema.JsonSchema;
import io.vertx.json.schema.JsonSchemaOptions;
import io.vertx.json.schema.Validator;

/** The published schema of the Kafka events. */
final class EventSchema {
    private static final Validator SCHEMA = Validator.create(
            JsonSchema.of(new JsonObject(Cli.read(Checkout.ROOT.resolve("docs/events.schema.json")))),
            new JsonSchemaOptions().setDraft(Draft.DRAFT202012).setBaseUri("urn:parktwin"));

    private EventSchema() {}

    static boolean accepts(String event) {
        return SCHEMA.validate(new JsonObject(event)).getValid();
    }

    static void assertAccepts(String event) {
        assertThat(accepts(event)).as(event).isTrue();
    }
}
