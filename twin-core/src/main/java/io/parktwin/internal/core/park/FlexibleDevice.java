package io.parktwin.internal.core.park;

import java.util.List;
import java.util.Optional;

/** A device that draws from one bus, at times that the dispatcher chooses. */
public sealed interface FlexibleDevice extends Device.OnOneBus, Flexible permits EvFleet, ShiftableLoad, Building {
    @Override
    default Optional<Flexible> asFlexible() {
        return Optional.of(this);
    }

    @Override
    default boolean isDispatchable() {
        return true;
    }

    @Override
    default List<Route> routes() {
        return Route.on(bus(), false, true);
    }
}
