package io.parktwin.internal.dispatch.optimal;

import io.parktwin.internal.core.control.Guidance;
import io.parktwin.internal.core.control.Outlook;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.core.series.Knowledge;
import io.parktwin.internal.core.series.Moment;
import io.parktwin.internal.dispatch.formulation.ParkPeaks;
import io.parktwin.internal.dispatch.longrange.LongRangePlanner;
import io.parktwin.internal.dispatch.reserve.ErrorRecord;
import io.parktwin.internal.dispatch.reserve.Reserves;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Gives each window its {@link Guidance}, from the long-range plan and from the forecast's past errors. */
final class Guide {
    private final LongRangePlanner planner;
    private final ParkPeaks charges;

    private final Reserves reserves;

    Guide(Park park, Consumer<String> faults) {
        this.planner = new LongRangePlanner(park, faults);
        this.charges = new ParkPeaks(park);

        this.reserves = new Reserves(park);
    }

    /** It reads the series now, and leaves all solving to the thread that asks for the guidance. */
    Supplier<Guidance> prepare(Knowledge known, Outlook window, List<State> states, List<ErrorRecord.Day> errors) {
        Supplier<LongRangePlanner.Plan> plan = planner.planFor(known, window, states);

        Moment now = known.now();
        boolean uncertain = !planner.uncertain(known).isEmpty();
        return () -> {
            Map<ParkPeaks.Period, Guidance.Peak> peaks = new LinkedHashMap<>();
            charges.in(window, states)
                    .forEach(period -> plan.get().peak(period, window).ifPresent(peak -> peaks.put(period, peak)));
            List<Guidance.Floor> floors = reserves.floors(now, window, states, peaks, errors);
            return new Guidance(
                    List.copyOf(peaks.values()),
                    plan.get().endings(window, states),
                    floors,
                    reserves.margins(window, errors),
                    uncertain);
        };
    }

    void forget() {
        planner.forget();
    }
}
