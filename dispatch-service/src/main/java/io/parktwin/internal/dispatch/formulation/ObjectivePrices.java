package io.parktwin.internal.dispatch.formulation;

import io.parktwin.internal.core.control.Outlook;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.Objective;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.series.Value;
import java.util.Arrays;
import java.util.List;

/**
 * Expresses any objective (CO2, peak, flatness) as prices, so that the cost-minimising model serves for all.
 *
 * @param park the park with its prices of carbon and of unserved energy adjusted to express the objective
 * @param scale the factor that converts the model's shadow prices back to the scale of the park's real prices
 * @param swingKw an estimate of the largest deviation of the electricity import from its mean
 */
record ObjectivePrices(Park park, double scale, double flatPrice, double peakPrice, double swingKw) {
    /** If cost has no weight and only breaks ties, the price of unserved energy is multiplied by this factor. */
    private static final double PRECEDENCE = 1000;
    /**
     * If cost has no weight, the other aims together are worth at most this share of the price of unserved energy per
     * kWh. That ranks them below a store's final level and below a reserve.
     */
    private static final double BELOW_SHEDDING = 0.01;

    static ObjectivePrices of(Park park, Outlook outlook) {
        Objective aims = park.dispatch().objective();
        if (aims.isCost()) {
            return new ObjectivePrices(park, 1, 0, 0, 0);
        }
        double swingKw = outlook.slots().stream()
                .mapToDouble(at -> Arrays.stream(park.loadKw(at)).sum())
                .reduce(1, Math::max);
        double unserved = park.unservedPrice() * (aims.cost() > 0 ? 1 : PRECEDENCE);
        double factor = aims.cost() > 0
                ? 1 / aims.cost()
                : BELOW_SHEDDING
                        * unserved
                        / (aims.co2()
                                + 2 * swingKw * aims.flat()
                                + aims.peak() / park.timeline().stepHours());
        List<Device> devices = park.devices().stream()
                .map(device -> device.asDemand()
                        .filter(load -> aims.cost() == 0)
                        .map(load -> load.interruptedAt(Value.of(unserved / 2)))
                        .orElse(device))
                .toList();
        return new ObjectivePrices(
                park.withDevices(devices, devices).withPrices(park.carbonPrice() + factor * aims.co2(), unserved),
                park.unservedPrice() / unserved,
                factor * aims.flat(),
                factor * aims.peak(),
                swingKw);
    }
}
