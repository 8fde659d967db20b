package io.parktwin.internal.dispatch.formulation;

import io.parktwin.internal.core.control.Outlook;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.physics.Band;
import io.parktwin.internal.core.physics.Physics;
import io.parktwin.internal.core.series.Moment;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * The range of what a kWh costs on each bus over a window, estimated without solving: from its grids and firm
 * sources, or failing those, from the converters that feed it.
 */
public final class SupplyPrices {
    private final double[] lowest;
    private final double[] highest;

    SupplyPrices(Park park, List<Physics> physics, Outlook outlook) {
        lowest = new double[park.buses().size()];
        highest = new double[lowest.length];
        Arrays.fill(lowest, Double.POSITIVE_INFINITY);
        Arrays.fill(highest, Double.NEGATIVE_INFINITY);
        for (Device device : park.devices()) {
            for (Moment at : outlook.slots()) {
                OptionalDouble price = device.firmPrice(at, park.carbonPrice());
                if (price.isEmpty()) {
                    break;
                }
                include(device.mainBus(), price.getAsDouble());
            }
        }
        Moment last = outlook.slots().get(outlook.size() - 1);
        BitSet priced = new BitSet();
        while (!priced.equals(priced())) {
            priced = priced();
            for (Physics device : physics) {
                for (Band band : device.fullLoad(last)) {
                    priceOutputs(band, device.ports(), priced);
                }
            }
        }
        // On a bus that only the weather supplies, stored energy is what keeps load from being shed.
        for (int bus = priced.nextClearBit(0); bus < lowest.length; bus = priced.nextClearBit(bus + 1)) {
            include(bus, park.unservedPrice() / 100);
            include(bus, park.unservedPrice() / 20);
        }
    }

    /** By bus, about what a kWh costs at a moment. */
    public static double[] lowestAt(Park park, List<Physics> physics, Moment at) {
        SupplyPrices prices = new SupplyPrices(park, physics, Outlook.ofSteps(0, List.of(at)));
        return IntStream.range(0, park.buses().size())
                .mapToDouble(prices::lowest)
                .toArray();
    }

    double lowest(int bus) {
        return lowest[bus];
    }

    double highest(int bus) {
        return highest[bus];
    }

    private BitSet priced() {
        BitSet priced = new BitSet();
        for (int bus = 0; bus < lowest.length; bus++) {
            priced.set(bus, lowest[bus] <= highest[bus]);
        }
        return priced;
    }

    /**
     * Derives the prices of a converter's unpriced output buses from its full-load cost. The low estimate spreads the
     * cost over all outputs; the high estimate puts it all on one output.
     */
    private void priceOutputs(Band band, int[] buses, BitSet priced) {
        double low = band.costPerKwh() * band.toKw();
        double high = low;
        double outputKw = 0;
        for (int port = 0; port < buses.length; port++) {
            double kw = band.flowKw(port, band.toKw());
            if (kw >= 0) {
                outputKw += kw;
            } else if (priced.get(buses[port])) {
                low -= kw * lowest[buses[port]];
                high -= kw * highest[buses[port]];
            } else {
                return;
            }
        }
        for (int port = 0; port < buses.length; port++) {
            double kw = band.flowKw(port, band.toKw());
            if (kw > 0 && !priced.get(buses[port])) {
                include(buses[port], low / outputKw);
                include(buses[port], high / kw);
            }
        }
    }

    private void include(int bus, double price) {
        lowest[bus] = Math.min(lowest[bus], price);
        highest[bus] = Math.max(highest[bus], price);
    }
}
