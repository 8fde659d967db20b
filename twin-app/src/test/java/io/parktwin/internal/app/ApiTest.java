package io.parktwin.internal.app;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.parktwin.internal.core.testing.Programs;
import io.parktwin.internal.files.testing.SmallSite;
import io.vertx.json.schema.Draft;
import io.vertx.json.schema.JsonSchema;
import io.vertx.json.schema.JsonSchemaOptions;
import io.vertx.json.schema.Validator;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("process")
class ApiTest extends CliTest {
    @Test
    void withoutMetersItPlaysJustWhatSimulateDoesAndKeepsToItsDescription() {
        SmallSite.writeData(cli, 4, 1);
        Path park = SmallSite.park(cli, "learned", "learned", "", "live: {retention: 2d}");
        String flows = "SELECT kw || energy FROM events WHERE step >= 72";
        try (Served twin = new Served(folder, park, "--speed", "1000000")) {
            twin.await("/status", "complete");
            twin.child.await(
                    "its last step",
                    () -> Cli.query(twin.run, "SELECT max(step) FROM steps").contains("95"));
            assertThat(Cli.query(twin.run, flows))
                    .hasSize(24 * 9)
                    .isEqualTo(cli.simulate(park).query(flows));
            assertThat(Cli.query(twin.run, "SELECT min(step) FROM steps")).containsExactly("24");

            assertThat(twin.post("jobs", "{\"device\": \"battery\", \"size\": 400}")
                            .statusCode())
                    .isEqualTo(202);
            twin.child.await(
                    "the job", () -> !twin.get("jobs/1").get("status").asText().equals("running"));
            assertThat(twin.get("jobs/1").at("/summary/against_standing/saving").asDouble())
                    .as(twin.get("jobs/1").path("error").asText())
                    .isPositive();
            JsonNode api = twin.get("openapi.json");
            api.get("paths").properties().stream()
                    .filter(path -> path.getValue().has("get") && !path.getKey().endsWith("events"))
                    .forEach(path -> {
                        HttpResponse<String> response = twin.send(path.getKey().replace("{id}", "1"), null);
                        assertThat(response.statusCode()).as(path.getKey()).isEqualTo(200);
                        JsonNode schema = api.at(path.getValue()
                                        .at("/get/responses/200/content/application~1json/schema/$ref")
                                        .asText("#/none")
                                        .substring(1)
                                + "");
                        if (schema.has("properties")) {
                            String own = schema.toString().replace("{\"$ref\":\"#/components/schemas/Alarm\"}", "{}");
                            assertThat(Validator.create(
                                                    JsonSchema.of(new io.vertx.core.json.JsonObject(own)),
                                                    new JsonSchemaOptions()
                                                            .setDraft(Draft.DRAFT202012)
                                                            .setBaseUri("app://"))
                                            .validate(new io.vertx.core.json.JsonObject(response.body()))
                                            .getValid())
                                    .as(path.getKey())
                                    .isTrue();
                            assertThat(schema.get("properties").fieldNames())
                                    .toIterable()
                                    .containsAll(
                                            () -> Served.parse(response.body()).fieldNames());
                        }
                    });
            assertThat(twin.get("evaluation").get("status").asText()).isEqualTo("done");
            assertThat(twin.send("metrics", null).body()).contains("parktwin_step_jitter_seconds_count 95");
        }
    }

    private static String raw(Served twin, String host) throws IOException {
        try (Socket socket = new Socket(
                InetAddress.getLoopbackAddress(), URI.create(twin.url).getPort())) {
            socket.getOutputStream()
                    .write(("GET /api/v1/state HTTP/1.1\r\nHost: " + host + "\r\nConnection: close\r\n\r\n")
                            .getBytes(StandardCharsets.UTF_8));
            return new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    @Test
    void writesNeedTheControlTokenAndMistakesAreRefusedWhole() throws IOException {
        Path park = cli.hourly(48, """
                devices:
                  grid: {type: grid, bus: electricity, import: {price: 1}}
                meters: {site: {device: grid}}
                """);
        String reading = "{\"point\": \"site\", \"value\": 1}";
        try (Served twin = new Served(folder, park, "--allow-host", "twin.test")) {
            assertThat(twin.url).startsWith("http://127.0.0.1:");
            assertThat(twin.send("api/v1/readings", reading).statusCode()).isEqualTo(401);
            assertThat(twin.send("api/v1/readings", reading, "Authorization", "Bearer " + twin.token("read"))
                            .statusCode())
                    .isEqualTo(403);
            assertThat(twin.send(
                                    "api/v1/readings",
                                    reading,
                                    "Authorization",
                                    "Bearer " + twin.token("control"),
                                    "Origin",
                                    "http://other.test")
                            .statusCode())
                    .isEqualTo(403);
            assertThat(raw(twin, "other.test")).startsWith("HTTP/1.1 403");
            assertThat(raw(twin, "twin.test:80")).startsWith("HTTP/1.1 200");
            assertThat(twin.post("readings", " ".repeat((1 << 20) + 1)).statusCode())
                    .isEqualTo(413);
            Map.of(
                            "[" + reading + ", {\"point\": \"sitte\", \"value\": 1}]",
                            "Did you mean site?",
                            "{\"point\": \"site\"}",
                            "value is missing",
                            "",
                            "point is missing",
                            "{\"point\": \"site\", \"value\": 1, \"time\": \"2999-01-01T00:00Z\"}",
                            "ahead of the twin's clock")
                    .forEach((body, reason) -> {
                        HttpResponse<String> response = twin.post("readings", body);
                        assertThat(response.statusCode()).isEqualTo(400);
                        assertThat(response.body()).contains(reason);
                    });
            assertThat(twin.post("jobs", "{\"device\": \"grid\", \"size\": 1}").statusCode())
                    .isEqualTo(400);
            assertThat(twin.send("web/../../../simplelogger.properties", null).statusCode())
                    .isEqualTo(404);
            assertThat(twin.journal("SELECT value FROM readings")).isEmpty();
            assertThat(twin.send(
                                    "api/v1/readings",
                                    reading,
                                    "Authorization",
                                    "Bearer " + twin.token("control"),
                                    "Content-Type",
                                    "application/x-www-form-urlencoded")
                            .statusCode())
                    .isEqualTo(200);
            assertThat(Files.getPosixFilePermissions(twin.run.resolve("tokens.json")))
                    .hasSize(2);
            assertThat(twin.child.output()).doesNotContain(twin.token("control"));
            assertThat(cli.run("serve", park.toString(), "--out", twin.run.toString())
                            .err())
                    .contains("it is running");
        }
    }

    @Test
    void tlsCanBeTurnedOn() {
        Programs.certificate(folder);
        try (Served twin = new Served(
                folder,
                Cli.PROJECT.resolve("examples/twenty-lines"),
                "--tls-cert",
                "cert.pem",
                "--tls-key",
                "key.pem")) {
            assertThat(twin.url).startsWith("https://");
            assertThat(Programs.run(
                            folder, "curl", "-sS", "--noproxy", "*", "--cacert", "cert.pem", twin.url + "healthz"))
                    .contains("ok");
        }
    }
}
