package io.parktwin.internal.core.park;

import io.parktwin.internal.core.series.Moment;
import io.parktwin.internal.core.series.Value;
import io.parktwin.internal.core.tariff.DemandRate;
import java.util.List;

/** A monthly demand charge: the highest mean of rate times import over any billing interval of the month. */
public record DemandCharge(Value perKw, int intervalSeconds) implements TariffComponent {

    @Override
    public UtilityTariff inFull() {
        return UtilityTariff.ofDemand(intervalSeconds, List.of(DemandRate.plain("demand", perKw)));
    }

    @Override
    public double highestPricePerKwh(Moment at) {
        return perKw.at(at) / at.hours();
    }

    /** The start of the billing interval that a moment begins in. Intervals are counted from the month's start. */
    public long intervalStart(Moment moment) {
        return moment.epochSecond() - (moment.epochSecond() - moment.monthStart()) % intervalSeconds;
    }

    /** The seconds to average over for a moment: the interval, or up to the end of a moment that outlasts it. */
    public double averagingSeconds(Moment moment) {
        return (double) Math.max(intervalSeconds, moment.epochSecond() + moment.seconds() - intervalStart(moment));
    }
}
