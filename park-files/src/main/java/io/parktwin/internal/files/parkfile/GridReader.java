package io.parktwin.internal.files.parkfile;

import io.parktwin.internal.core.keys.Range;
import io.parktwin.internal.core.keys.Section;
import io.parktwin.internal.core.park.Grid;
import io.parktwin.internal.core.park.Investment;
import io.parktwin.internal.core.park.Pollution;
import io.parktwin.internal.core.park.Trader;
import io.parktwin.internal.core.series.Value;
import io.parktwin.internal.core.tariff.DemandRate;
import io.parktwin.internal.files.tariff.TariffReader;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Reads a grid. */
final class GridReader {
    private GridReader() {}

    static BasicDevice read(DeviceEntry entry) {
        Section device = entry.keys();
        Context context = entry.context();
        int bus = entry.bus();
        double billingUnit = device.number("billing_unit_kwh", Range.POSITIVE, 1);
        TariffReader.Keys own = TariffReader.Keys.of(device);
        Optional<TariffReader.Keys> other = Optional.ofNullable(
                        context.otherTariffs().get(entry.name()))
                .map(item -> TariffReader.Keys.of(item.section()));
        boolean imports = device.has("import") || device.has("tariff");
        if (!imports && !device.has("export")) {
            device.require("import", "{price: 0.25}, or export, or both");
            context.buses().wiringIsUnknown();
        }
        TariffReader.Read tariff = new TariffReader(
                        context.series(), context.tariffFiles(), context.stepSeconds(), billingUnit)
                .read(other.map(keys -> new TariffReader.Keys(
                                keys.grid(),
                                keys.imports(),
                                keys.grid().has("export") ? keys.exports() : own.exports()))
                        .orElse(own));
        other.ifPresent(keys -> {
            own.passOver();
            Stream.of(keys.grid(), keys.imports(), keys.exports()).forEach(Section::finish);
        });
        Pollution pollution = imports ? context.pollution(own.imports(), "emissions_kg", billingUnit) : Pollution.NONE;
        Value usable = entry.usable();
        Grid grid = new Grid(
                entry.name(),
                bus,
                imports
                        ? side(entry, own.imports(), tariff.importPrice(), billingUnit, usable, pollution)
                        : Trader.Side.CLOSED,
                device.has("export")
                        ? side(entry, own.exports(), tariff.exportPrice(), billingUnit, usable, Pollution.NONE)
                        : Trader.Side.CLOSED,
                tariff.components());
        return new BasicDevice(
                grid,
                Optional.empty(),
                index -> tariff.contractChoice().map(range -> contract(index, grid, range.section())).stream()
                        .toList(),
                false);
    }

    private static Trader.Side side(
            DeviceEntry entry, Section section, Value price, double billingUnit, Value usable, Pollution pollution) {
        Trader.Side side = new Trader.Side(
                entry.value(section, "max_kw", Range.NOT_NEGATIVE, Value.UNLIMITED)
                        .times(usable),
                price,
                entry.price(section, "co2_kg"),
                billingUnit,
                pollution);
        section.finish();
        return side;
    }

    private static Investment contract(int index, Grid grid, Section range) {
        double[] bounds = Sizing.bounds(range, item -> item.number(Range.NOT_NEGATIVE));
        range.finish();
        double standingKw = grid.tariff().get(0).inFull().demands().stream()
                .flatMap(rate -> rate.contract().stream())
                .mapToDouble(DemandRate.Contract::kw)
                .findFirst()
                .orElseThrow();
        return new Investment(
                index,
                Investment.Figure.CONTRACT,
                Investment.Kind.SIZE,
                bounds[0],
                bounds[1],
                standingKw,
                0,
                1,
                Investment.Cost.NONE,
                Set.of());
    }
}
