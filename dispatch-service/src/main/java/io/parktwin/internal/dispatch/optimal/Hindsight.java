package io.parktwin.internal.dispatch.optimal;

import io.parktwin.internal.core.control.Controller;
import io.parktwin.internal.core.control.Decision;
import io.parktwin.internal.core.control.Outlook;
import io.parktwin.internal.core.control.Schedule;
import io.parktwin.internal.core.park.Confidence;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.DispatchSettings;
import io.parktwin.internal.core.park.Objective;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.physics.Offer;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.core.problem.RunFailure;
import io.parktwin.internal.core.series.Knowledge;
import io.parktwin.internal.core.time.Durations;
import io.parktwin.internal.core.time.Timeline;
import io.parktwin.internal.dispatch.forecast.Forecasters;
import io.parktwin.internal.dispatch.forecast.Outlooks;
import io.parktwin.internal.dispatch.formulation.ParkPeaks;
import io.parktwin.internal.dispatch.formulation.Scheduler;
import io.parktwin.internal.dispatch.solver.LpFirst;
import io.parktwin.internal.dispatch.solver.Model;
import io.parktwin.internal.dispatch.solver.SearchLimits;
import io.parktwin.internal.dispatch.solver.Solution;
import io.parktwin.internal.dispatch.solver.Solver;
import io.parktwin.internal.dispatch.solver.SolverFault;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Comes close to the optimum of a whole period in bounded time and memory, for a study in which every series is known. It solves a day at a time, or a month under a demand charge. Each solve looks a day further, and the long-range plan values what lies beyond.
 */
public final class Hindsight implements Controller {
    private static final int MOST_STEPS = 3000;
    private static final int MOST_DEVICE_STEPS = 30_000;
    private static final int TAIL_SLOTS = 96;

    private final Park park;
    private final boolean committed;
    private final boolean hasPeaks;
    private final Solver solver = LpFirst.forRepeats();
    private final Scheduler scheduler;
    private final Outlooks outlooks;
    private final Guide guide;
    private @Nullable Schedule schedule;
    private final int last;
    private int end;

    /** It looks no further than the step {@code last}. */
    public Hindsight(Park given, int last) {
        this.last = last;
        DispatchSettings settings = given.dispatch();
        this.committed = given.devices().stream().anyMatch(Device::isCommitted);
        this.park = given.with(new DispatchSettings(
                DispatchSettings.Strategy.OPTIMAL,
                Durations.DAY,
                Durations.DAY,
                settings.gap(),
                0,
                settings.nodeLimit(),
                Objective.COST,
                Confidence.NONE,
                false));
        this.hasPeaks = new ParkPeaks(park).count() > 0;
        this.scheduler = new Scheduler(park, new Solver() {
            /** A proof would take longer than the run that this is a yardstick for. */
            @Override
            public @Nullable Solution solve(Model model, SearchLimits limits) {
                return solver.solve(
                        model, new SearchLimits(limits.gap(), limits.nodes(), 0, SearchLimits.Effort.LEAST));
            }

            @Override
            public void close() {
                solver.close();
            }
        });

        this.outlooks = new Outlooks(park.timeline(), new Forecasters(park.timeline()));
        this.guide = new Guide(park, fault -> {});
    }

    @Override
    public Decision decide(Knowledge known, List<Offer> offers) {
        int step = known.step();
        if (schedule == null || step >= end) {
            Timeline timeline = park.timeline();
            int day = timeline.stepsIn(Durations.DAY);
            int wanted = hasPeaks && !committed ? timeline.stepFrom(timeline.monthEnd(step)) - step : day;
            end = Math.min(
                    last,
                    step + Math.max(1, Math.min(wanted, Math.min(MOST_STEPS, MOST_DEVICE_STEPS / offers.size()))));
            int tailEnd =
                    (int) Math.min(last, (long) end + timeline.stepsIn(park.windowSeconds()) / (committed ? 2 : 1));
            int stride = (tailEnd - end) / (TAIL_SLOTS + 1) + 1;
            Outlook outlook = outlooks.over(
                    known,
                    IntStream.concat(
                                    IntStream.iterate(
                                            step, edge -> edge < tailEnd, edge -> edge + (edge < end ? 1 : stride)),
                                    IntStream.of(tailEnd))
                            .toArray());
            List<State> states = offers.stream().map(Offer::state).toList();
            guide.forget();
            try {
                schedule = scheduler.window(
                        Schedule.Reason.INTERVAL,
                        outlook,
                        states,
                        schedule,
                        null,
                        guide.prepare(known, outlook, states, List.of()).get());
            } catch (SolverFault fault) {
                throw new RunFailure("No schedule in hindsight: " + fault.getMessage() + ".", fault);
            }
        }
        return new Decision(
                schedule.setPoints(step - schedule.outlook().firstStep()), schedule.basis(), new double[0], null);
    }

    @Override
    public void close() {
        schedule = null;
        solver.close();
    }
}
