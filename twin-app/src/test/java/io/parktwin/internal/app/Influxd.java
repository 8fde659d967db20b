package io.parktwin.internal.app;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.parktwin.internal.connectors.json.JsonValue;
import io.parktwin.internal.core.testing.Child;
import io.parktwin.internal.core.testing.Programs;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** A real InfluxDB on loopback, which asks for a login. */
final class Influxd implements AutoCloseable {
    static final Map<String, String> LOGIN = Map.of("INFLUX_USERNAME", "twin", "INFLUX_PASSWORD", "right-horse");

    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    final int port = Child.freePort();
    private final Path folder;
    private Child process;

    Influxd(Path folder) throws IOException {
        this.folder = folder;
        Files.writeString(folder.resolve("influxdb.conf"), """
                reporting-enabled = false
                bind-address = "127.0.0.1:%d"
                [meta]
                dir = "meta"
                [data]
                dir = "data"
                wal-dir = "wal"
                query-log-enabled = false
                [monitor]
                store-enabled = false
                [http]
                bind-address = "127.0.0.1:%d"
                auth-enabled = true
                log-enabled = false
                """.formatted(Child.freePort(), port));
        start();
        query("", "CREATE USER twin WITH PASSWORD 'right-horse' WITH ALL PRIVILEGES");
    }

    void start() {
        process = new Child(folder, List.of(Programs.require("influxd").toString(), "run", "-config", "influxdb.conf"));
        process.await("InfluxDB", () -> http(port, "/query?q=SHOW+DATABASES").contains("error"));
    }

    String url(String database) {
        return "http://127.0.0.1:" + port + "/" + database;
    }

    /** The body of a GET on a loopback port, or nothing if it is closed. */
    static String http(int port, String path) {
        return send(HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path))
                .build());
    }

    String post(String path, String body) {
        return send(HttpRequest.newBuilder(URI.create(url(path + "&u=twin&p=right-horse")))
                .POST(HttpRequest.BodyPublishers.ofString(body))
                .build());
    }

    private static String send(HttpRequest request) {
        return HTTP.sendAsync(request, HttpResponse.BodyHandlers.ofString())
                .thenApply(HttpResponse::body)
                .exceptionally(closed -> "")
                .join();
    }

    /** The series that a statement gives. */
    JsonNode query(String database, String statement) {
        JsonNode answer = JsonValue.of(post(
                        "query?epoch=s&db=" + database + "&q=" + URLEncoder.encode(statement, StandardCharsets.UTF_8),
                        ""))
                .node();
        assertThat(answer.findValues("error")).as(statement).isEmpty();
        return answer.at("/results/0/series");
    }

    double value(String database, String statement) {
        return query(database, statement).at("/0/values/0/1").asDouble(Double.NaN);
    }

    @Override
    public void close() {
        process.close();
    }
}
