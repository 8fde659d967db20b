package io.parktwin.internal.core.ledger;

import java.util.List;

/**
 * An unbroken run of steps in which a bus was short of energy, or had to spill.
 *
 * @param toStep exclusive
 * @param limits the limits that bound in its worst step
 */
public record Shortfall(
        int bus, boolean spilled, int fromStep, int toStep, double peakKw, double kwh, List<String> limits) {
    Shortfall followedBy(Shortfall next) {
        Shortfall worse = next.peakKw > peakKw ? next : this;
        return new Shortfall(bus, spilled, fromStep, next.toStep, worse.peakKw, kwh + next.kwh, worse.limits);
    }
}
