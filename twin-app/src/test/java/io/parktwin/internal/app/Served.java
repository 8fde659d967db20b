package io.parktwin.internal.app;

import com.fasterxml.jackson.databind.JsonNode;
import io.parktwin.internal.core.testing.Child;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** A live twin in a process of its own, with its run in {@code live}. */
final class Served implements AutoCloseable {
    private static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    final Child child;
    final Path run;
    final String url;

    Served(Path folder, Path park, String... flags) {
        run = folder.resolve("live");
        child = Cli.start(
                folder,
                Stream.concat(
                                Stream.of("serve", park, "--json", "--out", run),
                                Stream.concat(
                                        List.of(flags).contains("--port") ? Stream.of() : Stream.of("--port", "0"),
                                        Stream.of(flags)))
                        .toArray());
        child.await("its address", () -> child.output().contains("\"out\""));
        url = parse(child.output()
                        .lines()
                        .filter(line -> line.startsWith("{"))
                        .findFirst()
                        .orElseThrow())
                .get("url")
                .asText();
    }

    static JsonNode parse(String json) {
        return new Cli.Result(0, json, "", Path.of("")).json();
    }

    String token(String kind) {
        return parse(Cli.read(run.resolve("tokens.json"))).get(kind).asText();
    }

    /** A GET, or with a body a POST. */
    HttpResponse<String> send(String path, String body, String... headers) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(url).resolve(path));
        if (headers.length > 0) {
            request.headers(headers);
        }
        return CLIENT.sendAsync(
                        (body == null ? request : request.POST(HttpRequest.BodyPublishers.ofString(body))).build(),
                        HttpResponse.BodyHandlers.ofString())
                .join();
    }

    HttpResponse<String> post(String path, String body) {
        return send("api/v1/" + path, body, "Authorization", "Bearer " + token("control"));
    }

    JsonNode get(String path) {
        return parse(send("api/v1/" + path, null).body());
    }

    /** Waits for a state, and returns it. */
    JsonNode await(String what, Predicate<JsonNode> test) {
        AtomicReference<JsonNode> state = new AtomicReference<>();
        try {
            child.await(what, () -> test.test(state.updateAndGet(before -> get("state"))));
        } catch (AssertionError e) {
            throw new AssertionError(e.getMessage() + state.get(), e);
        }
        return state.get();
    }

    JsonNode await(String pointer, String text) {
        return await(
                pointer + " to be " + text, state -> state.at(pointer).asText().equals(text));
    }

    JsonNode await(String pointer, double value) {
        return await(
                pointer + " to be " + value,
                state -> state.at(pointer).isNumber()
                        && Math.abs(state.at(pointer).asDouble() - value) < 0.01);
    }

    JsonNode awaitAlarm(String kind, boolean active) {
        return await(
                kind,
                state -> state.get("alarms")
                        .valueStream()
                        .anyMatch(alarm -> alarm.get("kind").asText().equals(kind)
                                && alarm.get("active").asBoolean() == active));
    }

    /** As Ctrl-C does. */
    void stop() {
        child.process.destroy();
        child.exitStatus();
    }

    List<String> journal(String sql) {
        return Cli.queryFile(run.resolve("readings.sqlite"), sql);
    }

    @Override
    public void close() {
        child.close();
    }
}
