package io.parktwin.internal.core.live;

import java.util.List;

/** What a day was expected to cost, as planned in a step. */
public record DayPlan(int step, List<Slot> slots) {
    /** Some steps, up to but not including {@code end}. */
    public record Slot(int first, int end, double cost, double co2Kg) {}
}
