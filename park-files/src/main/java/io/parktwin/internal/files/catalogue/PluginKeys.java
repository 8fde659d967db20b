package io.parktwin.internal.files.catalogue;

import io.parktwin.api.DeviceKeys;
import io.parktwin.internal.core.keys.Item;
import io.parktwin.internal.core.keys.Range;
import io.parktwin.internal.core.keys.Section;
import io.parktwin.internal.files.series.Quantity;
import io.parktwin.internal.files.series.SeriesRegistry;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The view of a device's keys that a plug-in {@code DeviceType} gets. */
record PluginKeys(Section device, SeriesRegistry series) implements DeviceKeys {
    private record Wrapped(Item item) implements Quantity {}

    @Override
    public double number(String key, double otherwise) {
        device.byDefault(key, otherwise);
        return device.number(key, Range.ANY, otherwise);
    }

    @Override
    public Quantity quantity(String key) {
        return new Wrapped(
                device.require(key, "a number or a series").orElse(device.self().made(key, 0)));
    }

    @Override
    public Quantity derive(String name, ToDoubleFunction<double[]> formula, Quantity... inputs) {
        return new Wrapped(series.derive(
                device.self(),
                name,
                "worked out by its device type",
                Stream.of(inputs)
                        .map(input -> new SeriesRegistry.Input(((Wrapped) input).item(), Range.ANY))
                        .toList(),
                false,
                (from, to, values, site) -> formula.applyAsDouble(values)));
    }

    @Override
    public void set(String key, Object value) {
        if (key.equals("type") || !device.isGiven(key)) {
            device.put(key, unwrapped(value));
        } else {
            device.byDefault(key, unwrapped(value));
        }
    }

    private static Object unwrapped(Object value) {
        if (value instanceof Map<?, ?> map) {
            // The first output is the rated one, and Map.of has no order that two processes would agree on.
            Map<String, Object> plain = map instanceof LinkedHashMap ? new LinkedHashMap<>() : new TreeMap<>();
            map.forEach((key, entry) -> plain.put(String.valueOf(key), unwrapped(entry)));
            return plain;
        }
        return value instanceof Wrapped wrapped ? wrapped.item() : value;
    }
}
