package io.parktwin.internal.dispatch.rules;

import io.parktwin.internal.core.control.Outlook;
import io.parktwin.internal.core.park.Grid;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.series.Knowledge;
import io.parktwin.internal.core.series.Value;
import io.parktwin.internal.core.time.Durations;
import io.parktwin.internal.dispatch.forecast.Outlooks;
import java.util.stream.IntStream;

/** Tells the cheap hours of a day from the dear ones, by the price of imported electricity. */
final class PricePeriods {
    /** Where a step's price stands in its day. With {@code FLAT}, no hour is better than another. */
    enum Period {
        CHEAP,
        MIDDLE,
        DEAR,
        FLAT
    }

    private static final int SAMPLES = 48;

    private final Park park;
    private final Outlooks outlooks;
    private final Value price;
    private int validUntil;
    private double[] sorted = {};

    PricePeriods(Park park) {
        this.park = park;
        this.outlooks = new Outlooks(park.timeline());
        this.price = park.devices().stream()
                .filter(device -> device instanceof Grid grid
                        && grid.imports().isOpen()
                        && park.buses().get(grid.bus()).isElectric())
                .map(device -> ((Grid) device).imports().price())
                .findFirst()
                .orElse(Value.ZERO);
    }

    Period at(Knowledge known) {
        if (!price.varies()) {
            return Period.FLAT;
        }
        if (known.step() >= validUntil || park.isFreshStart(known.step())) {
            lookAhead(known);
        }
        double now = price.at(known.now());
        double lowest = sorted[0];
        double highest = sorted[SAMPLES - 1];
        if (lowest == highest) {
            return Period.FLAT;
        }
        double median = sorted[SAMPLES / 2];
        if (now <= sorted[SAMPLES / 4] && (now < median || now == lowest)) {
            return Period.CHEAP;
        }
        return now >= sorted[SAMPLES * 3 / 4] && (now > median || now == highest) ? Period.DEAR : Period.MIDDLE;
    }

    private void lookAhead(Knowledge known) {
        Outlook day = outlooks.ahead(known, Durations.DAY);
        int steps = day.endStep() - day.firstStep();
        sorted = IntStream.range(0, SAMPLES)
                .mapToDouble(i -> price.at(day.slots().get(day.slotOf(day.firstStep() + i * steps / SAMPLES))))
                .sorted()
                .toArray();
        validUntil = day.endStep();
    }

    void forget() {
        validUntil = 0;
    }
}
