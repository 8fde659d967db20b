package io.parktwin.internal.dispatch.rules;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The import prices of one day, which say whether a price is cheap or dear. */
record PriceRanks(double[] sorted) {
    private static final int SAMPLES = 48;

    /** Takes the price of each of a day's equal parts. */
    static PriceRanks of(int parts, IntToDoubleFunction price) {
        return new PriceRanks(IntStream.range(0, SAMPLES)
                .mapToDouble(i -> price.applyAsDouble(i * parts / SAMPLES))
                .sorted()
                .toArray());
    }

    DayAhead.Period period(double price) {
        double highest = sorted[SAMPLES - 1];
        if (lowest() == highest) {
            return DayAhead.Period.FLAT;
        }
        double median = sorted[SAMPLES / 2];
        if (price <= sorted[SAMPLES / 4] && (price < median || price == lowest())) {
            return DayAhead.Period.CHEAP;
        }
        return price >= sorted[SAMPLES * 3 / 4] && (price > median || price == highest)
                ? DayAhead.Period.DEAR
                : DayAhead.Period.MIDDLE;
    }

    /** Whether to use stored energy at a price. A dear hour has to pay for the losses and the wear; under one price, there is no better time. */
    boolean isWorthUsing(double price, double efficiency, double costPerKwh) {
        DayAhead.Period period = period(price);
        return period == DayAhead.Period.FLAT
                || (period == DayAhead.Period.DEAR && price > lowest() / efficiency + costPerKwh);
    }

    private double lowest() {
        return sorted[0];
    }
}
