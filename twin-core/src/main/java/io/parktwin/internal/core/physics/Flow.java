package io.parktwin.internal.core.physics;

import java.util.List;

/**
 * What a device did in a step.
 *
 * @param kw by port, positive into the bus
 * @param reached by control
 * @param state at the end of the step
 */
public record Flow(double[] kw, List<SetPoint> reached, State state) {}
