package io.parktwin.internal.dispatch.forecast;

import io.parktwin.internal.core.control.Edition;
import io.parktwin.internal.core.series.Forecaster;
import io.parktwin.internal.core.series.Foresight;
import io.parktwin.internal.core.time.Timeline;
import java.util.function.Function;

/** The built-in forecasters of one run. */
public final class Forecasters implements Function<Foresight.Method, Forecaster> {
    private final Edition edition;
    private Forecaster learned;
    private final Forecaster seasonal;
    private final Timeline timeline;

    public Forecasters(Timeline timeline) {
        this(timeline, Edition.CURRENT);
    }

    public Forecasters(Timeline timeline, Edition edition) {
        this.timeline = timeline;
        this.seasonal = withHolidays(new SeasonalForecaster(timeline), timeline);
        this.edition = edition;
        this.learned = untrained(timeline, edition, seasonal);
    }

    private static Forecaster untrained(Timeline timeline, Edition edition, Forecaster seasonal) {
        Forecaster regression = withHolidays(new LearnedForecaster(timeline, edition), timeline);
        return edition == Edition.FIRST_RELEASE ? regression : new CombinedForecaster(regression, seasonal, timeline);
    }

    /** Drops all that has been learned. */
    public void forget() {
        learned = untrained(timeline, edition, seasonal);
    }

    private static Forecaster withHolidays(Forecaster forecaster, Timeline timeline) {
        return timeline.holidays().isEmpty() ? forecaster : new HolidayForecaster(forecaster, timeline);
    }

    @Override
    public Forecaster apply(Foresight.Method method) {
        return switch (method) {
            case LEARNED -> learned;
            case LEARNED_OUTPUT -> new FadingForecaster(learned, timeline);
            case SEASONAL -> seasonal;
            case CURRENT -> past -> step -> past.current();
            case SURPRISE -> past -> step -> edition == Edition.FIRST_RELEASE ? past.latest() : past.current();
            case PERSISTENCE -> past -> step -> past.latest();
        };
    }
}
