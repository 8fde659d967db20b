package io.parktwin.internal.core.field;

import io.parktwin.internal.core.series.Value;
import java.util.List;
import java.util.Map;

/**
 * A device whose behaviour is an FMU. Each name is one of the FMU's variables.
 *
 * @param flows by port; empty for one that follows from the model
 * @param level a store's, in kWh; empty if it follows from the model
 * @param kwPerUnit of its set-point and flows
 */
public record FmuDevice(
        int device,
        String file,
        String setPoint,
        List<String> flows,
        String level,
        Map<String, Value> inputs,
        Map<String, Double> parameters,
        double kwPerUnit) {}
