package io.parktwin.internal.files.parkfile;

import io.parktwin.internal.core.keys.Item;
import io.parktwin.internal.core.keys.Range;
import io.parktwin.internal.core.keys.Section;
import io.parktwin.internal.core.park.Grid;
import io.parktwin.internal.core.park.Pollution;
import io.parktwin.internal.core.park.TariffComponent;
import io.parktwin.internal.core.park.Trader;
import io.parktwin.internal.core.series.Value;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;

/** Reads a grid. */
final class GridReader {
    /** The reader of each tariff component. It is given the grid's entry, and the keys under {@code import}. */
    private static final List<BiFunction<DeviceEntry, Section, List<TariffComponent>>> TARIFF =
            List.of(DemandChargeReader::read);

    private GridReader() {}

    static BasicDevice read(DeviceEntry entry) {
        Section device = entry.keys();
        int bus = entry.bus();
        double billingUnit = device.number("billing_unit_kwh", Range.POSITIVE, 1);
        Optional<Section> imports = device.get("import").map(Item::section);
        Optional<Section> exports = device.get("export").map(Item::section);
        if (imports.isEmpty() && exports.isEmpty()) {
            device.require("import", "{price: 0.25}, or export, or both");
            entry.context().buses().wiringIsUnknown();
        }
        List<TariffComponent> tariff = imports.stream()
                .flatMap(keys -> TARIFF.stream().flatMap(component -> component.apply(entry, keys).stream()))
                .toList();
        Pollution pollution = imports.map(section -> entry.context().pollution(section, "emissions_kg", billingUnit))
                .orElse(Pollution.NONE);
        Value usable = entry.usable();
        return BasicDevice.of(new Grid(
                entry.name(),
                bus,
                side(entry, imports, billingUnit, usable, pollution),
                side(entry, exports, billingUnit, usable, Pollution.NONE),
                tariff));
    }

    private static Trader.Side side(
            DeviceEntry entry, Optional<Section> given, double billingUnit, Value usable, Pollution pollution) {
        return given.map(section -> {
                    Trader.Side side = new Trader.Side(
                            entry.value(section, "max_kw", Range.NOT_NEGATIVE, Value.UNLIMITED)
                                    .times(usable),
                            entry.price(section, "price"),
                            entry.price(section, "co2_kg"),
                            billingUnit,
                            pollution);
                    section.finish();
                    return side;
                })
                .orElse(Trader.Side.CLOSED);
    }
}
