package io.parktwin.internal.live;

import io.parktwin.internal.core.series.Revision;
import java.util.List;

/**
 * What the meters say at one time, frozen so that everything decided on it agrees.
 *
 * @param seen the number of the last input that it includes
 * @param values by point; NaN for one that is stale
 * @param forecasts those that came since the last decision
 */
public record ProcessImage(long seen, long millis, double[] values, List<Revision> forecasts) {}
