package io.parktwin.internal.core.park;

import io.parktwin.internal.core.series.Value;
import java.util.List;

/**
 * The series that hold what a device really did. A quantity that was not measured is a constant NaN.
 *
 * @param kw by port. A grid's import and a store's discharge are positive; for other devices the sign does not matter
 * @param gauge a store's level in kWh or a building's °C, as each step begins
 * @param levelIsShare whether that was worked out from a state of charge
 */
public record Measured(List<Value> kw, Value gauge, boolean levelIsShare) {}
