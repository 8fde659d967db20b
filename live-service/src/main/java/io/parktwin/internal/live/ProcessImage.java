package io.parktwin.internal.live;

import io.parktwin.internal.core.series.Revision;
import java.util.List;
import java.util.stream.LongStream;

/**
 * What the meters say at one time, frozen so that everything decided on it agrees.
 *
 * @param seen the number of the last input that it includes
 * @param values by point; NaN for one that is stale
 * @param times by point, when its value was read
 * @param forecasts those that came since the last decision
 */
public record ProcessImage(long seen, long millis, double[] values, long[] times, List<Revision> forecasts) {
    /** One whose values were all read at its own time. */
    public ProcessImage(long seen, long millis, double[] values, List<Revision> forecasts) {
        this(
                seen,
                millis,
                values,
                LongStream.generate(() -> millis).limit(values.length).toArray(),
                forecasts);
    }
}
