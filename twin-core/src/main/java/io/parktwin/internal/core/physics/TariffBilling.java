package io.parktwin.internal.core.physics;

import io.parktwin.internal.core.park.DemandCharge;
import io.parktwin.internal.core.park.Kinds;
import io.parktwin.internal.core.park.TariffComponent;
import io.parktwin.internal.core.park.Trader;
import io.parktwin.internal.core.park.UtilityTariff;
import io.parktwin.internal.core.series.Moment;
import io.parktwin.internal.core.time.Timeline;
import java.util.List;
import java.util.OptionalDouble;

/** How one component of a grid's tariff is billed. As in {@link Physics}, every method is a pure function. */
interface TariffBilling {
    // The table only names the implementations. None is initialised until a tariff is billed.
    @SuppressWarnings("ClassInitializationDeadlock")
    Kinds<TariffComponent, Place, TariffBilling> KINDS = new Kinds<TariffComponent, Place, TariffBilling>()
            .with(DemandCharge.class, (charge, place) -> new DemandChargeBilling(charge, place.timeline()))
            .with(
                    UtilityTariff.class,
                    (tariff, place) -> new UtilityBilling(new TariffAccounts(tariff, place.grid(), place.timeline())));

    /** The cycle stays this far under a peak, so that the noise of a meter does not raise it a little in every interval. */
    double PEAK_MARGIN = 0.002;

    /** The grid that a component bills, and the period. */
    record Place(Trader grid, Timeline timeline) {}

    /** What each kWh costs on top of its price, for the part of a step's import that is above some kW. */
    record Surcharge(double aboveKw, double perKwh) {}

    State initial();

    /** How it makes import dearer in this step, if it does. */
    List<Surcharge> surcharges(Moment now, State state);

    /** What it adds to the price of each kWh that is imported, or to the worth of each that is exported. */
    default double extraPerKwh(Moment now, State state, boolean imported) {
        return 0;
    }

    /** See {@link Physics#defending}. A component that has no peak makes import dearer as it does in any step. */
    default List<Surcharge> defended(Moment now, State state, double peakKw, double leastSeconds) {
        return surcharges(now, state);
    }

    /** See {@link Physics#afterUnseen}. */
    default State afterUnseen(Moment now, State state, long seconds, double kw) {
        return state;
    }

    /** The peak that it bills so far, if it bills one. */
    default OptionalDouble billedKw(Moment now, State state) {
        return OptionalDouble.empty();
    }

    /** See {@link Physics#peakCharges}. */
    default List<PeakCharge> peakCharges(Moment at, State state) {
        return List.of();
    }

    /** Its state after a step with some net import. */
    State next(Moment now, State state, double kw);

    /** What a step adds to the bill, besides the prices of its own kWh. */
    Bill bill(Moment now, State before, State after);
}
