package io.parktwin.internal.core.physics;

import io.parktwin.internal.core.park.DemandCharge;
import io.parktwin.internal.core.park.Kinds;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.park.TariffComponent;
import io.parktwin.internal.core.series.Moment;
import java.util.Optional;
import java.util.OptionalDouble;

/** How one component of a grid's tariff is billed. As in {@link Physics}, every method is a pure function. */
interface TariffBilling {
    // The table only names the implementations. None is initialised until a tariff is billed.
    @SuppressWarnings("ClassInitializationDeadlock")
    Kinds<TariffComponent, Park, TariffBilling> KINDS = new Kinds<TariffComponent, Park, TariffBilling>()
            .with(DemandCharge.class, (charge, park) -> new DemandChargeBilling(charge, park.timeline()));

    /** What each kWh costs on top of its price, for the part of a step's import that is above some kW. */
    record Surcharge(double aboveKw, double perKwh) {}

    State initial();

    /** How it makes import dearer in this step, if it does. */
    Optional<Surcharge> surcharge(Moment now, State state);

    /** See {@link Physics#defending}. A component that has no peak makes import dearer as it does in any step. */
    default Optional<Surcharge> defended(Moment now, State state, double peakKw, double leastSeconds) {
        return surcharge(now, state);
    }

    /** See {@link Physics#afterUnseen}. */
    default State afterUnseen(Moment now, State state, long seconds, double kw) {
        return state;
    }

    /** The peak that it bills so far, if it bills one. */
    default OptionalDouble billedKw(Moment now, State state) {
        return OptionalDouble.empty();
    }

    /** Its state after a step with some net import. */
    State next(Moment now, State state, double kw);

    Bill bill(Moment now, State before, State after);
}
