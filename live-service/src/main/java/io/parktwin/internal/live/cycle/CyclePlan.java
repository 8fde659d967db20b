package io.parktwin.internal.live.cycle;

import io.parktwin.internal.core.control.Decision;
import io.parktwin.internal.core.control.Schedule;
import io.parktwin.internal.core.live.ManualOverride;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.core.series.Moment;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the step hands down to the cycle.
 *
 * @param states as the step began
 * @param moment the series' values that the step was decided on
 * @param schedule the one in force; null under the rules or another controller, or while there is none
 * @param overrides by device, those that are active
 */
public record CyclePlan(
        int step,
        List<State> states,
        Moment moment,
        Decision decision,
        @Nullable Schedule schedule,
        Map<Integer, ManualOverride> overrides) {
    public CyclePlan(int step, List<State> states, Moment moment, Decision decision, @Nullable Schedule schedule) {
        this(step, states, moment, decision, schedule, Map.of());
    }
}
