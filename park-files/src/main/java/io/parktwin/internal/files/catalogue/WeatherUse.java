package io.parktwin.internal.files.catalogue;

import io.parktwin.internal.core.keys.Item;
import io.parktwin.internal.core.park.Exposure;
import io.parktwin.internal.core.series.Value;
import io.parktwin.internal.files.series.Quantity;
import io.parktwin.internal.files.series.SeriesRegistry;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * The weather that a named device was described with. Its series are put into the park's table only if they are asked for.
 *
 * @param exposure takes their values
 */
public record WeatherUse(List<SeriesRegistry.Input> inputs, Function<List<Value>, Exposure> exposure) {
    static WeatherUse ofTemperature(Item source) {
        return new WeatherUse(
                List.of(new SeriesRegistry.Input(source, Quantity.TEMPERATURE)),
                values -> new Exposure(Optional.of(values.get(0)), Optional.empty()));
    }

    /** The names of its series. */
    public List<String> names() {
        return inputs.stream()
                .map(SeriesRegistry.Input::item)
                .filter(item -> !item.isNumber())
                .map(SeriesRegistry::nameOf)
                .toList();
    }

    public Exposure read(SeriesRegistry series) {
        return exposure.apply(inputs.stream()
                .map(input -> series.value(input.item(), input.range()))
                .toList());
    }
}
