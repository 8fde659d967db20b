package io.parktwin.internal.core.park;

import io.parktwin.internal.core.series.Moment;
import io.parktwin.internal.core.series.Value;
import java.util.List;

/** The properties of a device that buys and sells energy, such as a grid connection. */
public interface Trader {
    /** One direction of trade. Price and CO2 refer to {@code billingUnitKwh}. */
    record Side(Value maxKw, Value price, Value co2Kg, double billingUnitKwh, Pollution pollution) {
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

    int bus();

    Side imports();

    Side exports();

    /** What is billed besides the price of each kWh. */
    List<TariffComponent> tariff();

    /** The same device with another contracted demand. */
    Device withContract(double kw);
}
