package io.parktwin.internal.core.physics;

import io.parktwin.internal.core.park.Load;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.series.Moment;
import java.util.List;

final class LoadPhysics extends Physics {
    private final Load load;
    private final double unservedPrice;

    LoadPhysics(Load load, Park park) {
        super(load);
        this.load = load;
        this.unservedPrice = park.unservedPrice();
    }

    @Override
    List<Control> controls(Moment now, State state) {
        double firm = load.firmKw(now);
        return List.of(Control.of(
                Limit.NONE,
                Limit.NONE,
                Band.drawing(Band.Role.FIRM_LOAD, Math.min(0, firm), firm, -unservedPrice),
                Band.drawing(
                        Band.Role.INTERRUPTIBLE_LOAD,
                        firm,
                        load.demandKw().at(now),
                        -load.interruptionPrice().at(now))));
    }

    @Override
    public Bill bill(Moment now, State before, Flow flow) {
        double shedKw = load.demandKw().at(now)
                - Math.max(load.firmKw(now), flow.reached().get(0).kw());
        return Bill.ofOperation(
                Math.max(0, shedKw) * now.hours() * load.interruptionPrice().at(now), 0);
    }

    @Override
    public double unservedKw(Moment now, Flow flow) {
        return Math.max(0, load.firmKw(now) - flow.reached().get(0).kw());
    }

    /** A real load that draws less than its model expected has not gone unserved. */
    @Override
    List<SetPoint> reachedWith(Flow expected, double[] kw) {
        return expected.reached();
    }

    /** A load that draws less than its demand has been interrupted, as far as it may be. */
    @Override
    public Flow measured(Moment now, State state, List<SetPoint> asked, double[] kw, double gauge) {
        return metered(
                now, state, List.of(SetPoint.of(Math.max(load.firmKw(now), kw[0]))), new double[] {-kw[0]}, gauge);
    }
}
