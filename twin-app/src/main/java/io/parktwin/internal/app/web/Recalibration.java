package io.parktwin.internal.app.web;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.parktwin.internal.app.findings.CalibrationFindings;
import io.parktwin.internal.app.findings.Findings;
import io.parktwin.internal.app.run.CalibrationLog;
import io.parktwin.internal.app.run.CalibrationStudy;
import io.parktwin.internal.app.run.ParkFlags;
import io.parktwin.internal.connectors.json.Json;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.problem.BadInput;
import io.parktwin.internal.core.problem.Reasons;
import io.parktwin.internal.core.time.Durations;
import io.parktwin.internal.files.parkfile.FittedFile;
import io.parktwin.internal.planning.calibration.Fit;
import io.vertx.ext.web.Router;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;

/** Fits a live twin's devices to its last weeks, once a week and when asked, and writes a fit that is accepted into the park file. */
final class Recalibration implements AutoCloseable {
    private static final long EVERY_SECONDS = 7L * Durations.DAY;
    private static final long LOOKS_BACK_SECONDS = 28L * Durations.DAY;

    private final LiveSite site;
    private final Park park;
    private final CalibrationLog log;
    private final ScheduledExecutorService thread =
            Executors.newSingleThreadScheduledExecutor(Jobs.daemons("calibration"));
    private List<Fit> fits = List.of();
    private long dueSecond;
    private volatile ObjectNode latest;

    Recalibration(LiveSite site) {
        this.site = site;
        this.park = site.run().live().park();
        this.log = new CalibrationLog(site.folder());
        log.started(park, now());
        // The fits themselves are not kept, so a twin that has made some before makes them again.
        this.dueSecond = log.fittedAt().isPresent() ? now() : park.timeline().epochSecond(0) + EVERY_SECONDS;
        this.latest = Json.object()
                .put("status", "waiting")
                .put("next", park.timeline().stampOfSecond(dueSecond));
        var unused = thread.scheduleWithFixedDelay(
                () -> {
                    if (now() >= dueSecond && !site.run().isComplete()) {
                        fit();
                    }
                },
                1,
                1,
                TimeUnit.SECONDS);
    }

    private long now() {
        return site.run().status().millis() / 1000;
    }

    void addTo(Router routes) {
        routes.get("/api/v1/calibration").handler(context -> Replies.json(context, 200, latest));
        routes.post("/api/v1/calibration")
                .handler(context -> Replies.later(
                        context,
                        CompletableFuture.supplyAsync(this::fit, thread),
                        found -> Replies.json(context, 200, found)));
        routes.post("/api/v1/calibration/accept").handler(context -> {
            String name = Replies.body(context).get("fit").text();
            String who = OperatorRoutes.who(context);
            Replies.later(
                    context,
                    CompletableFuture.runAsync(() -> accept(name, who), thread)
                            .thenApply(done -> Json.object().put("status", "accepted")),
                    reply -> Replies.json(context, 200, reply));
        });
    }

    private ObjectNode fit() {
        long now = now();
        dueSecond = now + EVERY_SECONDS;
        ObjectNode json = Json.object()
                .put("status", "done")
                .put("time", park.timeline().stampOfSecond(now))
                .put("next", park.timeline().stampOfSecond(dueSecond));
        try {
            CalibrationStudy study = CalibrationStudy.ofRun(
                    site.folder(),
                    new ParkFlags(Map.of(
                            "from",
                            park.timeline()
                                    .stampOfSecond(
                                            Math.max(park.timeline().epochSecond(0), now - LOOKS_BACK_SECONDS)))),
                    site.environment());
            fits = study.fits();
            log.fitted(
                    now,
                    fits.stream()
                            .filter(fit -> !fit.changes()
                                    && fit.figures().stream()
                                            .anyMatch(figure -> figure.verdict() == Fit.Verdict.AGREES))
                            .map(Fit::name)
                            .toList());
            Findings findings = CalibrationFindings.of(study.park(), fits, "");
            json.set(
                    "drifts",
                    Json.list(
                            fits.stream().filter(Fit::changes).toList(),
                            fit -> StateView.put(
                                    Json.object()
                                            .put("fit", fit.name())
                                            .put("text", CalibrationFindings.drift(park, fit, since(fit))),
                                    "cost_per_month",
                                    fit.monthlyCost())));
            json.set("summary", findings.summary());
            json.set("document", findings.document().json());
        } catch (RuntimeException failure) {
            fits = List.of();
            json.put("status", "failed").put("error", Jobs.inWords(failure));
        }
        latest = json;
        return json;
    }

    private String since(Fit fit) {
        return log.rightAt(fit.name()).stream()
                .mapToObj(second -> "since "
                        + DateTimeFormatter.ofPattern("d MMMM", Locale.ENGLISH)
                                .format(Instant.ofEpochSecond(second)
                                        .atZone(park.timeline().zone())))
                .findFirst()
                .orElse("against the park file");
    }

    /** The twin then takes the file up as it does any edit. */
    private void accept(String name, String who) {
        Fit fit = fits.stream()
                .filter(one -> one.changes() && one.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new BadInput(
                        "There is no new fit of " + name + ". GET /api/v1/calibration lists those that there are."));
        Path path = site.loaded().path();
        String text = site.loaded().text();
        try {
            if (!Files.readString(path).replace("\uFEFF", "").equals(text)) {
                throw new BadInput(
                        path + " has changed since the twin read it. Wait until that edit is taken up, or correct it.");
            }
            String edited = FittedFile.edited(text, List.of(fit.refit()));
            site.checkEdit().accept(edited);
            replace(path.toRealPath(), edited);
        } catch (IOException e) {
            throw new BadInput("Cannot write the fit into " + path + ": " + Reasons.of(e)
                    + ". Copy its figures from the Calibration view by hand.");
        }
        log.fitted(log.fittedAt().orElseThrow(), List.of(name));
        site.run()
                .desk()
                .note(
                        who,
                        "accepted the fit of " + name + ": "
                                + fit.figures().stream()
                                        .filter(figure -> figure.verdict() == Fit.Verdict.FITTED)
                                        .map(figure ->
                                                figure.name() + " from " + CalibrationFindings.number(figure.before())
                                                        + " to " + CalibrationFindings.number(figure.after()))
                                        .collect(Collectors.joining(", ")));
    }

    /** The file is whole at every moment, and keeps its permissions. */
    private static void replace(Path file, String text) throws IOException {
        Path draft = file.resolveSibling("." + file.getFileName() + ".new");
        try {
            Files.copy(file, draft, StandardCopyOption.COPY_ATTRIBUTES, StandardCopyOption.REPLACE_EXISTING);
            Files.writeString(draft, text);
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    @Override
    public void close() {
        thread.shutdown();
    }
}
