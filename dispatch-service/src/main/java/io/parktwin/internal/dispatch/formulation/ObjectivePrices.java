package io.parktwin.internal.dispatch.formulation;

import io.parktwin.internal.core.control.Outlook;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.Objective;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.series.Value;
import java.util.Arrays;
import java.util.List;

/**
 * An objective as prices, so that the model of cost serves for all of them.
 *
 * @param park with the prices of carbon and of unserved energy that steer it
 * @param scale what takes shadow prices back to the size of the park's own
 * @param swingKw about the furthest that the import of electricity can be from its mean
 */
record ObjectivePrices(Park park, double scale, double flatPrice, double peakPrice, double swingKw) {
    /** How much more the other aims and unserved energy count where cost only breaks ties. */
    private static final double PRECEDENCE = 1000;
    /** No aim is then worth more per kWh than this share of serving load, which is less than a final level or a reserve. */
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
