package io.parktwin.internal.core.physics;

import io.parktwin.internal.core.park.DemandCharge;
import io.parktwin.internal.core.park.Kinds;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.park.TariffComponent;
import io.parktwin.internal.core.series.Moment;
import java.util.Optional;

/** How one component of a grid's tariff is billed. As in {@link Physics}, every method is a pure function. */
interface TariffBilling {
    Kinds<TariffComponent, Park, TariffBilling> KINDS = new Kinds<TariffComponent, Park, TariffBilling>()
            .with(DemandCharge.class, (charge, park) -> new DemandChargeBilling(charge));

    /** What each kWh costs on top of its price, for the part of a step's import that is above some kW. */
    record Surcharge(double aboveKw, double perKwh) {}

    State initial();

    /** How it makes import dearer in this step, if it does. */
    Optional<Surcharge> surcharge(Moment now, State state);

    /** Its state after a step with some net import. */
    State next(Moment now, State state, double kw);

    Bill bill(Moment now, State before, State after);
}
