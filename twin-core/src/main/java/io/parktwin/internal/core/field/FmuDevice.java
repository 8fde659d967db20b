package io.parktwin.internal.core.field;

import io.parktwin.internal.core.series.Value;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A device whose behaviour is an FMU. Each name is one of the FMU's variables.
 *
 * @param flows by port; empty for one that follows from the model
 * @param level a store's; empty if it follows from the model
 */
public record FmuDevice(
        int device,
        String file,
        Variable setPoint,
        List<Optional<Variable>> flows,
        Optional<Variable> level,
        Map<String, Value> inputs,
        Map<String, Double> parameters) {
    /** A variable, and the factor from its value to kW or kWh. */
    public record Variable(String name, double factor) {}
}
