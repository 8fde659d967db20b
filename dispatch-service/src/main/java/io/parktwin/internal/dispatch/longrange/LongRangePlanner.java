package io.parktwin.internal.dispatch.longrange;

import io.parktwin.internal.core.control.Guidance;
import io.parktwin.internal.core.control.Outlook;
import io.parktwin.internal.core.park.DeviceFigures;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.physics.PeakCharge;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.core.series.Knowledge;
import io.parktwin.internal.core.time.Timeline;
import io.parktwin.internal.dispatch.formulation.ParkPeaks;
import io.parktwin.internal.dispatch.solver.SolverFault;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the long-range plan, which it makes anew each day and when a forecast is published. The series are read at once, and the solving is
 * left to whoever first asks for the plan, so that a live twin does not wait for it.
 */
public final class LongRangePlanner {
    /** What lies beyond the windows of one day. */
    public static final class Plan {
        private final Timeline timeline;
        private final Map<PeakPlanner.Id, PeakPlanner.Curves> peaks;
        private final SeasonPlanner.Season season;

        private Plan(Timeline timeline, Map<PeakPlanner.Id, PeakPlanner.Curves> peaks, SeasonPlanner.Season season) {
            this.timeline = timeline;
            this.peaks = peaks;
            this.season = season;
        }

        /** What a peak costs in one period of a window, if the plan knows. */
        public Optional<Guidance.Peak> peak(ParkPeaks.Period period, Outlook window) {
            PeakCharge charge = period.first();
            boolean ends = charge.periodEnd() <= timeline.epochSecond(window.endStep());
            return Optional.ofNullable(peaks.get(new PeakPlanner.Id(period.number(), charge.periodEnd())))
                    .filter(curves -> charge.price() > 0)
                    .map(curves -> new Guidance.Peak(
                            period.grid(),
                            period.charge(),
                            period.from(),
                            period.weights(),
                            charge.price(),
                            (ends ? curves.last() : curves.early()).from(charge.paid())));
        }

        public Guidance.Endings endings(Outlook window, List<State> states) {
            return season.endings(window, states);
        }
    }

    private final Park park;
    private final Set<Integer> inUse;
    private final PeakPlanner peaks;
    private final SeasonPlanner seasons;
    private final Consumer<String> faults;
    private @Nullable Supplier<Plan> plan;
    private int validUntil;

    /** {@code faults} hears why a plan could not be made. The windows then go without one until the next is due. */
    public LongRangePlanner(Park park, Consumer<String> faults) {
        this.park = park;
        this.inUse = DeviceFigures.series(park.devices());
        this.peaks = new PeakPlanner(park);
        this.seasons = new SeasonPlanner(park);
        this.faults = faults;
    }

    /** The plan for a window. It has to be asked for on one thread only. */
    public Supplier<Plan> planFor(Knowledge known, Outlook window, List<State> states) {
        if (plan == null || known.step() >= validUntil || known.isRevised()) {
            validUntil = park.timeline().nextDay(known.step());
            FarFuture future = new FarFuture(park, known, window, uncertain(known));
            plan = once(
                    peaks.prepare(future, window, states, validUntil),
                    seasons.prepare(future, window, states, validUntil));
        }
        return plan;
    }

    /** The series that the devices follow and that have to be forecast. */
    public Set<Integer> uncertain(Knowledge known) {
        return inUse.stream().filter(known::isUncertain).collect(Collectors.toCollection(TreeSet::new));
    }

    private Supplier<Plan> once(
            Supplier<Map<PeakPlanner.Id, PeakPlanner.Curves>> curves, Supplier<SeasonPlanner.Season> season) {
        return new Supplier<>() {
            private @Nullable Plan solved;

            @Override
            public Plan get() {
                if (solved == null) {
                    solved = new Plan(
                            park.timeline(),
                            or(curves, Map.of()),
                            or(season, (window, states) -> Guidance.Endings.NONE));
                }
                return solved;
            }
        };
    }

    private <T> T or(Supplier<T> part, T nothing) {
        try {
            return part.get();
        } catch (SolverFault fault) {
            faults.accept(String.valueOf(fault.getMessage()));
            return nothing;
        }
    }

    /** Has the next window make a new plan. */
    public void forget() {
        plan = null;
    }
}
