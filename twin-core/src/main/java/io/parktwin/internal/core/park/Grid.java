package io.parktwin.internal.core.park;

import io.parktwin.internal.core.series.Moment;
import io.parktwin.internal.core.series.Value;
import org.jspecify.annotations.Nullable;

/** A connection to an outside network. */
public record Grid(
        String name,
        int bus,
        Side imports,
        Side exports,
        @Nullable DemandCharge demandCharge) implements Device.OnOneBus {

    @Override
    public Pollution pollution() {
        return imports.pollution();
    }

    /** One direction of trade. Price and CO2 refer to {@code billingUnitKwh}. */
    public record Side(Value maxKw, Value price, Value co2Kg, double billingUnitKwh, Pollution pollution) {
        public static final Side CLOSED = new Side(Value.ZERO, Value.ZERO, Value.ZERO, 1, Pollution.NONE);

        public boolean isOpen() {
            return !maxKw.equals(Value.ZERO);
        }

        public double pricePerKwh(Moment moment) {
            return price.at(moment) / billingUnitKwh;
        }

        public double co2KgPerKwh(Moment moment) {
            return co2Kg.at(moment) / billingUnitKwh;
        }

        public double withCarbon(Moment moment, double carbonPrice) {
            return pricePerKwh(moment) + carbonPrice * co2KgPerKwh(moment) + pollution.costPerKwh();
        }
    }

    /** Each month pays for its interval with the highest mean of rate times import. */
    public record DemandCharge(Value perKw, int intervalSeconds) {
        /** The start of the billing interval that a moment begins in. Intervals are counted from the month's start. */
        public long intervalStart(Moment moment) {
            return moment.epochSecond() - (moment.epochSecond() - moment.monthStart()) % intervalSeconds;
        }

        /** The seconds to average over for a moment: the interval, or up to the end of a moment that outlasts it. */
        public double averagingSeconds(Moment moment) {
            return (double) Math.max(intervalSeconds, moment.epochSecond() + moment.seconds() - intervalStart(moment));
        }
    }
}
