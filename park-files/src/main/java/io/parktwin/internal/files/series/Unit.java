package io.parktwin.internal.files.series;

import io.parktwin.internal.core.keys.Item;
import io.parktwin.internal.core.keys.Range;
import io.parktwin.internal.core.keys.Section;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What the numbers of a series are in.
 *
 * @param factor to kW, or to kWh if it is an energy
 */
public record Unit(String name, double factor, boolean energy) {
    private static final double KWH_PER_BTU = 293.07107e-6;
    private static final double KW_PER_TON = 3.516853;
    private static final double KWH_PER_KCAL = 1.163e-3;

    public static final Unit AS_WRITTEN = new Unit("", 1, false);

    private static final List<Unit> ENERGIES = List.of(
            energy("Wh", 1e-3),
            energy("kWh", 1),
            energy("MWh", 1e3),
            energy("GWh", 1e6),
            energy("J", 1 / 3.6e6),
            energy("kJ", 1 / 3.6e3),
            energy("MJ", 1 / 3.6),
            energy("GJ", 1e3 / 3.6),
            energy("Btu", KWH_PER_BTU),
            energy("kBtu", 1e3 * KWH_PER_BTU),
            energy("MMBtu", 1e6 * KWH_PER_BTU),
            energy("therm", 1e5 * KWH_PER_BTU),
            energy("kcal", KWH_PER_KCAL),
            energy("Gcal", 1e6 * KWH_PER_KCAL),
            energy("ton-h", KW_PER_TON));

    private static final List<Unit> POWERS = List.of(
            power("W", 1e-3),
            power("kW", 1),
            power("MW", 1e3),
            power("GW", 1e6),
            power("ton", KW_PER_TON),
            power("%", 0.01));

    private static Unit energy(String name, double kwh) {
        return new Unit(name, kwh, true);
    }

    private static Unit power(String name, double kw) {
        return new Unit(name, kw, false);
    }

    /** Any energy per hour is a power too. */
    public static Optional<Unit> named(String name) {
        return Stream.of(
                        POWERS.stream(),
                        ENERGIES.stream(),
                        ENERGIES.stream().map(unit -> power(unit.name + "/h", unit.factor)))
                .flatMap(Function.identity())
                .filter(unit -> unit.name.equalsIgnoreCase(name))
                .findFirst();
    }

    public static String choices() {
        return Stream.concat(POWERS.stream(), ENERGIES.stream()).map(Unit::name).collect(Collectors.joining(", "))
                + ", an energy per hour such as MMBtu/h, or m3 or m3/h with heating_value_kwh_per_m3";
    }

    public Unit times(double scale) {
        return new Unit(name, factor * scale, energy);
    }

    /** The kW of a number that stands for a stretch of time. */
    double toKw(double value, double seconds) {
        return energy ? value * factor * 3600 / seconds : value * factor;
    }

    /** Reads the key {@code unit}. A volume of gas becomes energy by {@code heating_value_kwh_per_m3}. */
    public static Unit read(Section section) {
        Optional<Item> given = section.get("unit");
        Optional<Item> volume =
                given.filter(item -> Stream.of("m3", "m³", "m3/h", "m³/h").anyMatch(item::is));
        if (volume.isEmpty()) {
            return given.flatMap(text -> text.parsed(Unit::named, "one of " + choices()))
                    .orElse(AS_WRITTEN);
        }
        double kwh = section.require("heating_value_kwh_per_m3", "10.1, the lower heating value of your gas")
                .map(item -> item.number(Range.POSITIVE))
                .orElse(1.0);
        return new Unit(volume.get().text(), kwh, !volume.get().text().endsWith("/h"));
    }
}
