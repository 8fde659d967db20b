package io.parktwin.internal.core.physics;

import io.parktwin.internal.core.park.Vent;
import io.parktwin.internal.core.series.Moment;
import java.util.List;

final class VentPhysics extends Physics {
    private final Vent vent;

    VentPhysics(Vent vent) {
        super(vent);
        this.vent = vent;
    }

    @Override
    List<Control> controls(Moment now, State state) {
        return List.of(Control.of(
                Limit.NONE,
                Limit.VENT,
                Band.drawing(
                        Band.Role.VENT,
                        0,
                        vent.maxKw().at(now),
                        vent.costPerKwh().at(now))));
    }

    @Override
    public Bill bill(Moment now, State before, Flow flow) {
        return Bill.ofOperation(-flow.kw()[0] * now.hours() * vent.costPerKwh().at(now), 0);
    }

    @Override
    List<SetPoint> reachedWith(Flow expected, double[] kw) {
        return List.of(SetPoint.of(-kw[0]));
    }

    @Override
    public Flow measured(Moment now, State state, List<SetPoint> asked, double[] kw, double gauge) {
        return super.measured(now, state, asked, new double[] {-Math.abs(kw[0])}, gauge);
    }
}
