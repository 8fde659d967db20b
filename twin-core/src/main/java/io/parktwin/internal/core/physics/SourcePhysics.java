package io.parktwin.internal.core.physics;

import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.park.Source;
import io.parktwin.internal.core.series.Moment;
import java.util.List;

final class SourcePhysics extends Physics {
    private final Source source;
    private final double carbonPrice;

    SourcePhysics(Source source, Park park) {
        super(source);
        this.source = source;
        this.carbonPrice = park.carbonPrice();
    }

    @Override
    List<Control> controls(Moment now, State state) {
        double available = source.availableKw(now);
        boolean weather = source.availability().varies();
        return List.of(Control.of(
                source.curtailable() ? Limit.NONE : Limit.NOT_CURTAILABLE,
                source.availability().isReduced(now) ? Limit.OUTAGE : weather ? Limit.AVAILABILITY : Limit.CAPACITY,
                Band.feeding(
                        source.isRenewable() ? Band.Role.RENEWABLE : Band.Role.SUPPLY,
                        source.curtailable() ? 0 : available,
                        available,
                        source.withCarbon(now, carbonPrice))));
    }

    @Override
    public Bill bill(Moment now, State before, Flow flow) {
        double kwh = flow.kw()[0] * now.hours();
        return Bill.ofOperation(kwh * source.costPerKwh().at(now), kwh * source.co2KgPerKwh())
                .polluting(source.pollution(), kwh);
    }

    @Override
    public Flow measured(Moment now, State state, List<SetPoint> asked, double[] kw, double gauge) {
        return super.measured(now, state, asked, new double[] {Math.abs(kw[0])}, gauge);
    }
}
