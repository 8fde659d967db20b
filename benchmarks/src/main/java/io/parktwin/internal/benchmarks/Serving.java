package io.parktwin.internal.benchmarks;

import io.parktwin.internal.connectors.json.Json;
import io.parktwin.internal.connectors.json.JsonValue;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The live twin as a process, driven over loopback from this one. */
final class Serving implements AutoCloseable {
    private static final int METERS = 100;
    private static final int BATCH = 1000;
    private static final int BATCHES_A_SECOND = 20;
    private static final int SECONDS = 300;

    private final HttpClient client =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final Process process;
    private final URI url;
    private final String token;

    Serving(Bench bench, Path park, int speed, String... flags) throws IOException, InterruptedException {
        process = bench.start(Stream.concat(
                        Stream.of("serve", park, "--speed", speed, "--port", 0, "--json", "--out", bench.path("live")),
                        Stream.of(flags))
                .toArray());
        while (!bench.output().endsWith("\n")) {
            if (process.waitFor(50, TimeUnit.MILLISECONDS)) {
                throw new IllegalStateException(Files.readString(bench.path("stderr")));
            }
        }
        url = URI.create(JsonValue.of(bench.output()).get("url").text());
        token = JsonValue.of(Files.readString(bench.path("live/tokens.json")))
                .get("control")
                .text();
    }

    /** Readings over HTTP, while the twin takes a step and makes a schedule every 100 ms. */
    static void readings(Bench bench) throws IOException, InterruptedException {
        Path park = bench.generated(10, 4000);
        Files.writeString(
                park,
                IntStream.range(0, METERS)
                        .mapToObj(m -> "  m" + m + ": {device: works0}\n")
                        .collect(Collectors.joining("", "meters:\n", "")),
                StandardOpenOption.APPEND);
        try (Serving twin = new Serving(bench, park, 36_000)) {
            List<CompletableFuture<Integer>> answers = new ArrayList<>();
            Random random = new Random(1);
            CompletableFuture<Double> early = CompletableFuture.supplyAsync(
                    twin::heapMegabytes, CompletableFuture.delayedExecutor(1, TimeUnit.MINUTES));
            long start = System.nanoTime();
            for (long batch = 0; batch < SECONDS * BATCHES_A_SECOND; batch++) {
                TimeUnit.NANOSECONDS.sleep(start + batch * 1_000_000_000 / BATCHES_A_SECOND - System.nanoTime());
                String body = Json.write(Json.list(
                        IntStream.range(0, BATCH).boxed().toList(),
                        i -> Json.object().put("point", "m" + i % METERS).put("value", random.nextInt(300) / 100.0)));
                answers.add(twin.client
                        .sendAsync(
                                twin.request("readings")
                                        .POST(HttpRequest.BodyPublishers.ofString(body))
                                        .build(),
                                HttpResponse.BodyHandlers.discarding())
                        .thenApply(HttpResponse::statusCode)
                        .exceptionally(failure -> 0));
            }
            long taken =
                    answers.stream().filter(answer -> answer.join() / 100 == 2).count();
            double seconds = (System.nanoTime() - start) / 1e9;
            JsonValue pacing = JsonValue.of(twin.client
                            .send(twin.request("state").build(), HttpResponse.BodyHandlers.ofString())
                            .body())
                    .get("pacing");
            double late = twin.heapMegabytes();
            Rows.against(
                    "readings on disk a second, for five minutes",
                    Rows.brief(taken * BATCH / seconds),
                    "20000",
                    taken == answers.size() && seconds < SECONDS + 1);
            Rows.against(
                    "meanwhile, heap in use after one minute; after five",
                    Rows.brief(early.join()) + "; " + Rows.brief(late) + " MB",
                    "flat",
                    late < 1.1 * early.join());
            Rows.under(
                    "meanwhile, how late 99 % of 100 ms steps begin at most",
                    pacing.get("jitter_p99_ms").number(), 10);
            Rows.figure(
                    "meanwhile, steps that overran",
                    pacing.get("overruns").node() + " of " + pacing.get("steps").node());
        }
    }

    /** From starting {@code mosquitto_pub} until the page's event stream has the schedule for that forecast. */
    static void forecast(Bench bench) throws IOException, InterruptedException {
        String port;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = String.valueOf(free.getLocalPort());
        }
        Path settings = Files.writeString(
                bench.path("mosquitto.conf"), "listener " + port + " 127.0.0.1\nallow_anonymous true\nlog_dest none\n");
        Process broker = new ProcessBuilder(
                        Files.exists(Path.of("/usr/sbin/mosquitto")) ? "/usr/sbin/mosquitto" : "mosquitto",
                        "-c",
                        settings.toString())
                .start();
        Path park = Files.writeString(
                bench.generated(10, 48),
                "live: {mqtt: {broker: \"127.0.0.1:" + port + "\"}}\n",
                StandardOpenOption.APPEND);
        try (Serving twin = new Serving(bench, park, 1)) {
            Iterator<String> events = twin.client
                    .send(twin.request("events").build(), HttpResponse.BodyHandlers.ofLines())
                    .body()
                    .iterator();
            TimeUnit.SECONDS.sleep(3);
            Times times = new Times();
            for (int kw = 77_701; kw <= 77_720; kw++) {
                long start = System.nanoTime();
                new ProcessBuilder(
                                "mosquitto_pub",
                                "-h",
                                "127.0.0.1",
                                "-p",
                                port,
                                "-q",
                                "1",
                                "-t",
                                "parktwin/forecasts",
                                "-m",
                                "{\"series\": \"works0.demand\", \"time\": \"2025-01-01T05:00Z\", \"values\": [" + kw
                                        + "]}")
                        .start()
                        .waitFor();
                Pattern planned = Pattern.compile("[\\[,]-" + kw + "\\b");
                while (!planned.matcher(events.next()).find()) {
                    Thread.onSpinWait();
                }
                times.add((System.nanoTime() - start) / 1e6);
            }
            Rows.under(
                    "from a forecast on MQTT to its schedule in the page's stream, slowest of 20", times.most(), 1000);
        } finally {
            broker.destroy();
        }
    }

    /** Sends readings, and does not wait for the answer. */
    void post(String readings) {
        var unused = client.sendAsync(
                request("readings")
                        .POST(HttpRequest.BodyPublishers.ofString(readings))
                        .build(),
                HttpResponse.BodyHandlers.discarding());
    }

    /** What a GET gives; empty if it fails. */
    Optional<String> get(String route) {
        return client.sendAsync(request(route).build(), HttpResponse.BodyHandlers.ofString())
                .handle((reply, failure) -> Optional.ofNullable(reply)
                        .filter(ok -> ok.statusCode() == 200)
                        .map(HttpResponse::body))
                .join();
    }

    /** What a GET gives that has to succeed. */
    String demand(String route) throws IOException, InterruptedException {
        HttpResponse<String> reply = client.send(request(route).build(), HttpResponse.BodyHandlers.ofString());
        if (reply.statusCode() != 200) {
            throw new IllegalStateException(route + ": " + reply.body());
        }
        return reply.body();
    }

    void kill() {
        process.destroyForcibly().onExit().join();
    }

    private HttpRequest.Builder request(String route) {
        return HttpRequest.newBuilder(url.resolve("api/v1/" + route)).header("Authorization", "Bearer " + token);
    }

    /** The least of five looks, since requests that are under way come and go. */
    double heapMegabytes() {
        return DoubleStream.generate(this::lookAtHeap).limit(5).min().orElseThrow();
    }

    /** The histogram follows a full collection, and its last line is the total. */
    private double lookAtHeap() {
        try (InputStream out = new ProcessBuilder(
                        Bench.jdkTool("jcmd"), String.valueOf(process.pid()), "GC.class_histogram")
                .start()
                .getInputStream()) {
            String text = new String(out.readAllBytes(), StandardCharsets.UTF_8).strip();
            return Double.parseDouble(text.substring(text.lastIndexOf(' '))) / 1e6;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        process.destroy();
        process.onExit().join();
    }
}
