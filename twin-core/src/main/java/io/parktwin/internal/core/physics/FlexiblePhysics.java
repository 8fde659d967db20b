package io.parktwin.internal.core.physics;

import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.Flexible;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.series.Moment;
import java.util.List;
import java.util.stream.IntStream;

/** What the flexible demands share. Each control has a band that is due, and above it one that can wait. */
abstract class FlexiblePhysics extends Physics {
    /** What is due is served at any price, but after firm load. */
    private static final double SHARE_OF_UNSERVED_PRICE = 0.95;

    private final Flexible demand;
    private final double duePrice;

    FlexiblePhysics(Device device, Park park) {
        super(device);
        this.demand = device.asFlexible().orElseThrow();
        this.duePrice = SHARE_OF_UNSERVED_PRICE * park.unservedPrice();
    }

    final Band due(double fromKw, double toKw) {
        return Band.drawing(Band.Role.DUE_LOAD, fromKw, toKw, -duePrice);
    }

    static Band deferrable(double fromKw, double toKw) {
        return Band.drawing(Band.Role.DEFERRABLE_LOAD, fromKw, toKw, 0);
    }

    @Override
    public final List<SetPoint> withinJointLimit(Moment now, List<Control> controls, List<SetPoint> asked) {
        List<SetPoint> reached = IntStream.range(0, controls.size())
                .mapToObj(c -> controls.get(c).nearest(asked.get(c)))
                .toList();
        return SetPoint.totalKw(reached) <= demand.mostKw(now) + 1e-6
                ? reached
                : Sharing.dueFirst(demand.mostKw(now), controls, reached);
    }

    @Override
    final List<SetPoint> reachedWith(Flow expected, double[] kw) {
        return expected.reached();
    }

    /** A meter shows only the sum, which is shared out as it was asked for, and beyond that by need. */
    @Override
    public Flow measured(Moment now, State state, List<SetPoint> asked, double[] kw, double gauge) {
        List<Control> controls = controls(now, state);
        double drawnKw = Math.abs(kw[0]);
        List<SetPoint> reached = controls.size() == 1
                ? List.of(SetPoint.of(drawnKw))
                : asked.size() == controls.size() && SetPoint.totalKw(asked) >= drawnKw
                        ? Sharing.dueFirst(drawnKw, controls, asked)
                        : Sharing.of(drawnKw, controls);
        return new Flow(
                new double[] {-drawnKw}, reached, Double.isNaN(gauge) ? next(now, state, reached) : gauged(gauge));
    }

    /** With a meter, it has drawn what it wanted, whatever its model makes of that. */
    @Override
    public final double unservedAsMeasuredKw(Moment now, Flow flow) {
        return 0;
    }
}
