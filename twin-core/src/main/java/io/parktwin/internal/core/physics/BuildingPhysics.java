package io.parktwin.internal.core.physics;

import io.parktwin.internal.core.park.Building;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.series.Moment;
import java.util.List;

/** A building that ends a step outside its band has unserved energy: what it would take to hold it that much warmer, or cooler. */
final class BuildingPhysics extends FlexiblePhysics {
    private static final double ROUNDING_K = 1e-5;

    private final Building building;
    private final int stepSeconds;

    BuildingPhysics(Building building, Park park) {
        super(building, park);
        this.building = building;
        this.stepSeconds = park.timeline().stepSeconds();
    }

    @Override
    public State initial() {
        return new State.Temperature(building.initialC());
    }

    @Override
    public State gauged(double celsius) {
        return new State.Temperature(celsius);
    }

    private double celsius(State state, Moment now) {
        return building.orInitial(((State.Temperature) state).celsius(), now);
    }

    /** Within a step it is given a whole step's time, or a thermometer's noise would switch it between nothing and all. */
    @Override
    List<Control> controls(Moment now, State state) {
        Moment at = now.lasting(Math.max(stepSeconds, now.seconds()));
        double dueKw = building.kwToReach(building.neededC(at), celsius(state, at), at);
        double mostKw = building.kwToReach(building.furthestC(at), celsius(state, at), at);
        return List.of(Control.of(
                Limit.NONE,
                dueKw < building.mostKw(at) ? Limit.NONE : Limit.VENT,
                due(0, dueKw),
                deferrable(dueKw, dueKw),
                Band.drawing(Band.Role.ADVANCE_LOAD, dueKw, mostKw, 0)));
    }

    @Override
    State next(Moment now, State state, List<SetPoint> reached) {
        double celsius =
                building.celsiusAfter(celsius(state, now), reached.get(0).kw(), now);
        return new State.Temperature(
                building.sign() * Math.min(building.sign() * celsius, building.sign() * building.furthestC(now)));
    }

    @Override
    public Bill bill(Moment now, State before, Flow flow) {
        return Bill.ZERO;
    }

    @Override
    public double unservedKw(Moment now, Flow flow) {
        double shortK = building.sign() * (building.neededC(now) - celsius(flow.state(), now));
        return shortK > ROUNDING_K ? shortK * building.lossKwPerK() : 0;
    }
}
