package io.parktwin.api;

import java.nio.DoubleBuffer;
import java.time.Duration;
import java.time.ZonedDateTime;

/** A new value for {@code --forecast}, found by {@link java.util.ServiceLoader}. It is shown only the past. */
public interface ForecastMethod {
    /** As the flag writes it. */
    String name();

    /**
     * The mean of a series in each of the coming steps. Where that is NaN, the seasonal forecast stands in. The same
     * arguments have to give the same values, or a run can be neither resumed nor spread over nodes.
     *
     * @param past one value for each step before now, the latest last; NaN where there is none. It may be empty
     * @param now the start of the first step to forecast, in the park's zone
     * @param steps how many values to return
     */
    double[] forecast(String series, DoubleBuffer past, ZonedDateTime now, Duration step, int steps);
}
