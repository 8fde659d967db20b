package io.parktwin.internal.dispatch.scenario;

import io.parktwin.internal.core.control.Outlook;
import io.parktwin.internal.core.park.Confidence;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.Generator;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.series.Moment;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** By bus and slot, how much more than expected the devices must be able to supply, and how much less. */
public record Reserve(double[][] upKw, double[][] downKw) {
    /** How many scenarios are drawn from fitted distributions. */
    public static final int DRAWS = 500;

    /** The reserve that a confidence level needs, or null if there are no observed scenarios. */
    public static @Nullable Reserve of(Park park, Outlook outlook, Scenarios observed, Confidence confidence) {
        if (observed.count() == 0) {
            return null;
        }
        Scenarios scenarios = confidence.errors() == Confidence.Errors.FITTED
                ? observed.fitted(park, DRAWS, outlook.firstStep())
                : observed;
        // Half of the risk is left on either side.
        double probability = (1 + confidence.balance()) / 2;
        return new Reserve(
                covering(park, outlook, scenarios, probability, 1),
                covering(park, outlook, scenarios, probability, -1));
    }

    private static double[][] covering(Park park, Outlook outlook, Scenarios scenarios, double probability, int sign) {
        double[][] kw = new double[park.buses().size()][outlook.size()];
        for (int t = 0; t < outlook.size(); t++) {
            int slot = t;
            Moment at = outlook.slots().get(t);
            double[] expected = netLoadKw(park, at, sign > 0);
            List<double[]> possible = Arrays.stream(scenarios.values())
                    .map(values -> netLoadKw(park, at.with(values[slot]), sign > 0))
                    .toList();
            for (int b = 0; b < kw.length; b++) {
                int bus = b;
                kw[bus][t] = Math.max(
                        0,
                        Scenarios.quantile(
                                possible.stream().mapToDouble(net -> sign * (net[bus] - expected[bus])), probability));
            }
        }
        return kw;
    }

    /** By bus, the loads less the sources. A source that can be curtailed never forces a surplus on its bus. */
    public static double[] netLoadKw(Park park, Moment at, boolean curtailableToo) {
        double[] kw = park.loadKw(at);
        for (Device device : park.devices()) {
            Generator source = device.asGenerator().orElse(null);
            if (source != null && (curtailableToo || !source.curtailable())) {
                kw[source.bus()] -= source.availableKw(at);
            }
        }
        return kw;
    }
}
