package io.parktwin.internal.benchmarks;

import static java.util.Objects.requireNonNull;

import io.parktwin.internal.core.control.Controller;
import io.parktwin.internal.core.control.Decision;
import io.parktwin.internal.core.control.Outlook;
import io.parktwin.internal.core.control.Schedule;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.park.Study;
import io.parktwin.internal.core.physics.Offer;
import io.parktwin.internal.core.physics.Physics;
import io.parktwin.internal.core.series.Knowledge;
import io.parktwin.internal.core.step.ClosedLoop;
import io.parktwin.internal.dispatch.forecast.Forecasters;
import io.parktwin.internal.dispatch.forecast.Outlooks;
import io.parktwin.internal.dispatch.formulation.Scheduler;
import io.parktwin.internal.dispatch.optimal.Balancer;
import io.parktwin.internal.files.parkfile.Purpose;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Rolling schedules: writing the model, solving it, and checking the result against the physics. */
final class Windows implements Controller {
    private final Park park;
    private final Race race = new Race();
    private final Times times = new Times();
    private final Scheduler scheduler;
    private final Outlooks outlooks;
    private final Balancer balancer;
    private final int raceEvery;
    private @Nullable Schedule last;

    private Windows(Park park, int raceEvery) {
        this.park = park;
        this.raceEvery = raceEvery;
        this.scheduler = new Scheduler(park, race);
        this.outlooks = new Outlooks(park.timeline(), new Forecasters(park.timeline()));
        this.balancer = new Balancer(park);
    }

    private static Windows roll(Study study, int steps, int raceEvery) {
        try (Windows windows = new Windows(study.park(), raceEvery)) {
            new ClosedLoop(study, Physics.initialStates(study.park()), windows).runDirectly(0, steps, step -> {});
            return windows;
        }
    }

    /** Does what the rolling dispatcher does, and times the scheduling call. */
    @Override
    public Decision decide(Knowledge known, List<Offer> offers) {
        if (park.isFreshStart(known.step())) {
            close();
        }
        Outlook outlook = outlooks.ahead(known, park.dispatch().horizonSeconds());
        times.time(() -> last = scheduler.window(
                Schedule.Reason.INTERVAL,
                outlook,
                offers.stream().map(Offer::state).toList(),
                last,
                null));
        Schedule schedule = requireNonNull(last);

        if (known.step() % raceEvery == raceEvery / 2) {
            race.run();
        }
        return new Decision(
                balancer.setPoints(schedule, 0, known.now(), offers), schedule.basis(), schedule.pricesAt(0), schedule);
    }

    @Override
    public void close() {
        last = null;
        race.close();
        balancer.close();
    }

    static void parkYear(Bench bench) {
        Path park = Bench.parkYear();
        for (int hours : List.of(96, 24)) {
            Study study = Bench.load(park, Purpose.RUN, Map.of("horizon", hours + "h"))
                    .study();
            int steps = study.park().timeline().steps();
            Windows rolled = roll(study, steps - hours, steps / 100);
            Rows.faster(
                    "one schedule of " + park.getFileName() + ", " + hours + " steps, against " + rolled.race.label(),
                    rolled.times.mean(),
                    rolled.race.millis(),
                    20);
        }
    }

    static void largeParks(Bench bench) throws IOException {
        for (int devices : List.of(100, 1000, 5000)) {
            Windows rolled = roll(
                    Bench.load(bench.generated(devices, 72), Purpose.RUN, Map.of())
                            .study(),
                    12,
                    1000);
            Rows.figure(
                    "one schedule of " + devices + " linear devices, 24 steps: median; slowest",
                    Rows.time(rolled.times.median()) + "; " + Rows.time(rolled.times.most()));
        }
        Path switching = bench.generated(100, 72);
        Files.writeString(
                switching,
                Files.readString(switching).replace("0.45},", "0.45}, min_kw: 9, start_cost: 1, min_up: 3h,"));
        Windows rolled = roll(Bench.load(switching, Purpose.RUN, Map.of()).study(), 12, 1000);
        Rows.figure(
                "the same for 100, of which 12 have on/off rules",
                Rows.time(rolled.times.median()) + "; " + Rows.time(rolled.times.most()));
    }
}
