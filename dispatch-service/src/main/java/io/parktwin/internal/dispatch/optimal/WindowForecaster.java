package io.parktwin.internal.dispatch.optimal;

import io.parktwin.internal.core.control.Edition;
import io.parktwin.internal.core.control.Outlook;
import io.parktwin.internal.core.park.Confidence;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.series.Knowledge;
import io.parktwin.internal.dispatch.forecast.Forecasters;
import io.parktwin.internal.dispatch.forecast.Outlooks;
import io.parktwin.internal.dispatch.reserve.ErrorRecord;
import io.parktwin.internal.dispatch.reserve.Reserves;
import io.parktwin.internal.dispatch.scenario.PastErrors;
import io.parktwin.internal.dispatch.scenario.Reserve;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes all that a window needs from the series alone: its forecast, and how wrong such forecasts have been. */
public final class WindowForecaster {
    /**
     * What is expected of one window.
     *
     * @param reserve null unless a confidence level asks for one
     * @param errors empty if they could make no difference
     */
    public record Expected(Outlook outlook, @Nullable Reserve reserve, List<ErrorRecord.Day> errors) {}

    /** Another source of the same forecasts. */
    public interface StandIn {
        /** Null if it has none for this step. */
        @Nullable
        Expected at(Knowledge known);
    }

    private final Park park;
    private final long tailSeconds;
    private final Forecasters forecasters;
    private final Outlooks outlooks;
    private final PastErrors scenarios;
    private final ErrorRecord record;
    private final boolean errorsMatter;

    public WindowForecaster(Park park, Edition edition) {
        this.park = park;
        this.tailSeconds = edition == Edition.CURRENT ? park.windowSeconds() : 0;
        this.forecasters = new Forecasters(park.timeline(), edition);
        this.outlooks = new Outlooks(park.timeline(), forecasters);
        this.scenarios = new PastErrors(park.timeline(), forecasters);
        this.record = new ErrorRecord(park, forecasters);
        this.errorsMatter = edition == Edition.CURRENT && new Reserves(park).matter();
    }

    Outlooks outlooks() {
        return outlooks;
    }

    public Expected at(Knowledge known) {
        Outlook outlook = outlooks.ahead(known, park.dispatch().horizonSeconds(), tailSeconds);
        Confidence confidence = park.dispatch().confidence();
        return new Expected(
                outlook,
                confidence.balance() == 0
                        ? null
                        : Reserve.of(park, outlook, scenarios.over(known, outlook), confidence),
                errorsMatter ? record.atThisTime(known) : List.of());
    }

    /** Drops all that has been learned, because readings have been corrected. */
    void forget() {
        forecasters.forget();
        record.forget();
    }
}
