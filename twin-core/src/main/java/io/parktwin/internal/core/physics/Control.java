package io.parktwin.internal.core.physics;

import java.util.List;

/**
 * What one adjustable part of a device can do in a step.
 *
 * @param bands by mode, then by rising kW; the bands of one mode join up. Empty for a unit that is held off
 * @param startCost paid if it runs in this step
 * @param lower what keeps it from going below its bands
 * @param upper what keeps it from going above them
 */
public record Control(List<Band> bands, boolean mayStop, double startCost, Limit lower, Limit upper) {
    static Control of(Limit lower, Limit upper, Band... bands) {
        return new Control(List.of(bands), false, 0, lower, upper);
    }

    /** The set-point that it reaches when asked for one: the nearest in that mode, else the nearest in any. */
    public SetPoint nearest(SetPoint asked) {
        // If the dispatcher's model has no minimum load, it asks for 0 kW instead of off. Treat that as a stop.
        if (bands.isEmpty()
                || (mayStop
                        && (!asked.running()
                                || (asked.kw() < 1e-9 && band(asked).fromKw() > 1e-6)))) {
            return SetPoint.STOPPED;
        }
        Band band = band(asked);
        double kw = band.clamp(asked.kw());
        return band.mode() == asked.mode() && kw == asked.kw() ? asked : new SetPoint(band.mode(), kw);
    }

    /** All of a load served, and a flexible one as if left alone; all renewables taken; anything else as near to no flow as it may be. */
    public SetPoint rest() {
        if (!bands.isEmpty() && bands.get(0).role() == Band.Role.DUE_LOAD) {
            return SetPoint.of(bands.get(1).toKw());
        } else if (bands.isEmpty() || mayStop) {
            return SetPoint.STOPPED;
        }
        Band first = bands.get(0);
        boolean full = first.role() == Band.Role.FIRM_LOAD || first.role() == Band.Role.RENEWABLE;
        return new SetPoint(first.mode(), full ? bands.get(bands.size() - 1).toKw() : Math.max(0, first.fromKw()));
    }

    /** For a flexible demand, what cannot wait. A run that may still stay off has nothing due. */
    public double dueKw() {
        return bands.isEmpty() || mayStop ? 0 : bands.get(0).toKw();
    }

    /** The highest set-point of a control that has one mode. */
    public double mostKw() {
        return bands.get(bands.size() - 1).toKw();
    }

    /** The band that holds a set-point, or comes nearest to it. */
    public Band band(SetPoint point) {
        Band best = bands.get(0);
        for (int b = 1; b < bands.size(); b++) {
            Band band = bands.get(b);
            boolean right = band.mode() == point.mode();
            boolean better =
                    right == (best.mode() == point.mode()) ? distance(band, point) < distance(best, point) : right;
            if (better) {
                best = band;
            }
        }
        return best;
    }

    /** The flow into the bus of a port at a set-point that it can reach. */
    public double flowKw(int port, SetPoint point) {
        return point.running() ? band(point).flowKw(port, point.kw()) : 0;
    }

    private static double distance(Band band, SetPoint point) {
        return Math.abs(band.clamp(point.kw()) - point.kw());
    }
}
