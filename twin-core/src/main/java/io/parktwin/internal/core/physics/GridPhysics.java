package io.parktwin.internal.core.physics;

import io.parktwin.internal.core.park.Grid;
import io.parktwin.internal.core.series.Moment;
import java.util.List;

final class GridPhysics extends Physics {
    private final Grid grid;
    private final double carbonPrice;

    GridPhysics(Grid grid, double carbonPrice) {
        super(grid);
        this.grid = grid;
        this.carbonPrice = carbonPrice;
    }

    @Override
    public State initial() {
        return grid.demandCharge() == null ? State.NONE : new State.Peak(0, 0, 0, 0);
    }

    @Override
    List<Control> controls(Moment now, State state) {
        double maxKw = grid.imports().maxKw().at(now);
        double price = grid.imports().withCarbon(now, carbonPrice);
        Band export = Band.feeding(
                Band.Role.EXPORT,
                -grid.exports().maxKw().at(now),
                0,
                grid.exports().withCarbon(now, carbonPrice));
        Limit lower = grid.exports().maxKw().isReduced(now)
                ? Limit.OUTAGE
                : grid.exports().isOpen() ? Limit.EXPORT : Limit.NONE;
        Limit upper = grid.imports().maxKw().isReduced(now)
                ? Limit.OUTAGE
                : grid.imports().isOpen() ? Limit.IMPORT : Limit.NONE;
        Grid.DemandCharge charge = grid.demandCharge();
        if (charge == null || charge.perKw().at(now) <= 0) {
            return List.of(Control.of(lower, upper, export, Band.feeding(Band.Role.IMPORT, 0, maxKw, price)));
        }
        // What is already billed, spread evenly over the rest of the interval, can be imported at no further charge.
        State.Peak peak = (State.Peak) state;
        double rate = charge.perKw().at(now);
        long interval = charge.intervalStart(now);
        double seconds = charge.averagingSeconds(now);
        double allowance = peak.billedIn(now.monthStart()) * seconds - peak.accruedIn(interval);
        double freeKw =
                Math.min(maxKw, Math.max(0, allowance / rate / (seconds - (double) (now.epochSecond() - interval))));
        return List.of(Control.of(
                lower,
                upper,
                export,
                Band.feeding(Band.Role.IMPORT, 0, freeKw, price),
                Band.feeding(Band.Role.PEAK_IMPORT, freeKw, maxKw, price + rate * 3600 / seconds)));
    }

    @Override
    State next(Moment now, State state, List<SetPoint> reached) {
        Grid.DemandCharge charge = grid.demandCharge();
        if (charge == null) {
            return state;
        }
        State.Peak peak = (State.Peak) state;
        long interval = charge.intervalStart(now);
        double accrued = peak.accruedIn(interval)
                + charge.perKw().at(now) * Math.max(0, reached.get(0).kw()) * now.seconds();
        double billed = Math.max(peak.billedIn(now.monthStart()), accrued / charge.averagingSeconds(now));
        return new State.Peak(now.monthStart(), billed, interval, accrued);
    }

    @Override
    public Bill bill(Moment now, State before, Flow flow) {
        double kwh = flow.kw()[0] * now.hours();
        Grid.Side side = kwh >= 0 ? grid.imports() : grid.exports();
        double demandCharge = before instanceof State.Peak was && flow.state() instanceof State.Peak is
                ? is.billed() - was.billedIn(now.monthStart())
                : 0;
        return new Bill(kwh * side.pricePerKwh(now), 0, 0, demandCharge, kwh * side.co2KgPerKwh(now))
                .polluting(side.pollution(), kwh);
    }
}
