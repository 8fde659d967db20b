package io.parktwin.internal.core.live;

import io.parktwin.internal.core.control.Schedule;
import io.parktwin.internal.core.ledger.Ledger;
import io.parktwin.internal.core.ledger.SettledStep;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.physics.Flow;
import io.parktwin.internal.core.physics.Offer;
import io.parktwin.internal.core.physics.State;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A live park at one moment.
 *
 * @param now the step if things stayed as they are
 * @param levelKwh by device; NaN for one that is no store
 * @param modelled by device, what its model would do with its set-points
 * @param measured the devices whose flows in {@code now} are from meters
 *
 * @param values by point; NaN for one that is stale
 * @param comparison null unless another controller has the plant
 */
public record Status(
        long millis,
        SettledStep now,
        double[] levelKwh,
        List<Offer> offers,
        List<Flow> modelled,
        Set<Integer> measured,

        double[] values,
        @Nullable Planned planned,
        @Nullable Comparison comparison) {

    /** The schedule in force, with the states that it was made from. */
    public record Planned(Schedule schedule, List<State> start, long millis) {
        /** Its slots as the models would go through them. */
        public List<SettledStep> slots(Park park) {
            return new Ledger(park.modelled()).playPlans(schedule.outlook(), schedule.plans(), start);
        }
    }

    /**
     * What the plant has cost since the start under another controller, and what it would have under Parktwin's.
     *
     * @param stored the worth of what Parktwin's would have more in the stores
     */
    public record Comparison(double theirs, double ours, double stored) {}
}
