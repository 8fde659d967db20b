package io.parktwin.internal.app.run;

import io.parktwin.internal.connectors.events.Announcement;
import io.parktwin.internal.connectors.kafka.CandidateLink;
import io.parktwin.internal.connectors.kafka.Cluster;
import io.parktwin.internal.connectors.kafka.RunLog;
import io.parktwin.internal.connectors.kafka.RunTopics;
import io.parktwin.internal.core.problem.BadInput;
import io.parktwin.internal.planning.plan.Plan;
import io.parktwin.internal.planning.plan.Planner;
import io.parktwin.internal.planning.search.Scoring;
import io.parktwin.internal.planning.sizing.Score;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs {@code plan}: in one process, or with its designs scored by workers on Kafka. */
public record PlanRun(
        PlanRequest request, Hosting hosting, @Nullable String name, int threads, Metrics metrics) {
    /** Plans, and hands over the result with the folder that has been claimed for it. */
    public void run(RunFolder folder, BiConsumer<Plan, Path> done) {
        Planner planner = request.planner();
        if (planner.rounds() == 0) {
            if (hosting.kafka() != null) {
                throw new BadInput(
                        "--method exact is one solve, and has nothing to hand to workers. Leave --kafka out.");
            }
            Plan plan = request.sweep().length > 1
                    ? planner.sweep(request.sweep())
                    : planner.run((designs, scored) -> {}, () -> {});
            done.accept(plan, folder.claim(request.loaded(), "plan"));
            return;
        }
        Path path = folder.claim(request.loaded(), "plan");
        try (ScoreJournal journal = new ScoreJournal(path, request)) {
            AtomicInteger rounds = new AtomicInteger();
            Consumer<Scoring> search = scoring -> done.accept(
                    planner.run(
                            journal.before(scoring), () -> metrics.observer().stepDone(rounds.getAndIncrement())),
                    path);
            if (hosting.kafka() == null) {
                search.accept(Scoring.local(planner::score, threads, metrics::check));
            } else {
                hosting.onCluster(
                        path, cluster -> onKafka(cluster, journal.fingerprint(), folder.overwrites(), search));
            }
        }
    }

    private void onKafka(Cluster cluster, String id, boolean overwrite, Consumer<Scoring> search) {

        String run = name != null
                ? name
                : RunFolder.slug(request.loaded().study().park().name()) + "-" + id.substring(0, 6);
        RunTopics.createForPlan(cluster, run);
        try (RunTopics topics = new RunTopics(cluster, run, metrics);
                CandidateLink link = new CandidateLink(topics, id)) {
            RunLog log = new RunLog(topics);
            log.refuseIfTaken(id, overwrite);
            log.claim(new Announcement(id, id, request.flags().given()));
            metrics.note("Workers can join with: parktwin node "
                    + request.loaded().path() + " --kafka " + cluster.address() + " --run " + run);
            if (hosting.devices()) {
                request.work(link, threads);
            }
            search.accept((designs, done) -> link.score(
                    designs, Score.NUMBERS, (design, score) -> done.accept(design, Score.of(score)), metrics::check));
            log.finish();
        }
    }
}
