package io.parktwin.internal.files.parkfile;

import io.parktwin.internal.core.keys.Item;
import io.parktwin.internal.core.keys.Range;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.Measured;
import io.parktwin.internal.core.series.Value;
import io.parktwin.internal.core.text.Suggestions;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** Reads a device's {@code measured}: the series of what it really did, by bus. */
final class MeasuredReader {
    private static final String LEVEL = "level_kwh";
    private static final String SOC = "soc";
    private static final String INDOORS = "indoor_c";
    private static final Value NOT_MEASURED = Value.of(Double.NaN);

    private MeasuredReader() {}

    /** Its series are read only for {@link Purpose#EVALUATE} and {@link Purpose#CALIBRATE}, and a grid's for {@link Purpose#BILL} too. */
    static Optional<Measured> read(DeviceReader.Read read, Context context) {
        Device device = read.model();
        boolean isStore = device.asStore().isPresent();
        Map<String, Item> given =
                read.measured().map(item -> item.section().entries()).orElse(Map.of());
        List<String> keys = Stream.concat(
                        Arrays.stream(device.ports())
                                .mapToObj(bus -> context.buses().used().get(bus).name()),
                        isStore
                                ? Stream.of(LEVEL, SOC)
                                : device.asBuilding().isPresent() ? Stream.of(INDOORS) : Stream.empty())
                .toList();
        given.forEach((key, item) -> {
            if (device.asDemand().isPresent() || device.ports().length == 0) {
                item.error("a " + device.type() + " takes no measured. A load's demand is its measurement.");
            } else if (!keys.contains(key)) {
                item.error(item.key() + " is not one of its buses. " + Suggestions.fix(key, keys));
            }
            context.series().mention(item);
        });
        if (context.purpose() != Purpose.EVALUATE
                && context.purpose() != Purpose.CALIBRATE
                && (context.purpose() != Purpose.BILL || device.asTrader().isEmpty())) {
            return Optional.empty();
        } else if (given.keySet().stream().allMatch(Set.of(LEVEL, SOC, INDOORS)::contains)) {
            if (context.purpose() != Purpose.CALIBRATE && (isStore || (device.converts() && device.controls() > 0))) {
                read.item()
                        .error("measured is missing. To evaluate a park that Parktwin did not run, add measured: {"
                                + keys.get(device.mainPort())
                                + ": a series in kW}. To evaluate a run, give its folder.");
            }
            return Optional.empty();
        }
        Function<String, Value> value = key -> Optional.ofNullable(given.get(key))
                .map(item -> context.series().value(item, Range.ANY))
                .orElse(NOT_MEASURED);
        Optional<Value> charge = Optional.ofNullable(given.get(SOC))
                .filter(item -> isStore)
                .map(item -> context.series()
                        .value(item, Range.SHARE)
                        .times(Value.of(device.asStore().orElseThrow().capacityKwh())));
        return Optional.of(new Measured(
                keys.stream().limit(device.ports().length).map(value).toList(),
                charge.orElseGet(() -> value.apply(isStore ? LEVEL : INDOORS)),
                charge.isPresent()));
    }
}
