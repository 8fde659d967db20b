package io.parktwin.internal.files.series;

import io.parktwin.internal.core.text.Decimals;
import io.parktwin.internal.files.table.StatedUnit;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Holds the unit that a file states against its series. The unit is used where that cannot be wrong, and any other difference is told.
 *
 * @param unit in which to take the numbers, with the series' scale in it
 * @param zero the number that stands for 0, as 32 does in °F
 * @param converted the stated unit, if it is used; otherwise empty
 */
record UnitMatch(Unit unit, double zero, String converted) {
    private static final Map<String, Double> SPEEDS = Map.of(
            "km/h",
            1 / 3.6,
            "kmh",
            1 / 3.6,
            "kph",
            1 / 3.6,
            "mph",
            0.44704,
            "kn",
            1852 / 3600.0,
            "kt",
            1852 / 3600.0,
            "knots",
            1852 / 3600.0);

    /** To W/m², or to Wh/m² in each row. */
    private static final Map<String, Unit> IRRADIANCES = Map.of(
            "kw/m2",
            new Unit("", 1e3, false),
            "wh/m2",
            new Unit("", 1, true),
            "kwh/m2",
            new Unit("", 1e3, true),
            "mj/m2",
            new Unit("", 1e6 / 3600, true),
            "j/cm2",
            new Unit("", 1e4 / 3600, true));

    /** A price may be this many times off before it is doubted, which leaves room for taxes and most currencies. */
    private static final double DOUBTFUL = 30;

    static UnitMatch of(
            Definition definition,
            Form.Column column,
            @Nullable StatedUnit stated,
            Quantity quantity,
            long rowSeconds) {
        UnitMatch asGiven = new UnitMatch(definition.unit(), 0, "");
        if (stated == null) {
            return asGiven;
        }
        String text = stated.text().toLowerCase(Locale.ROOT).replace("^", "");
        Consumer<String> warn = fix -> column.column().warning(stated.where() + ", but " + fix);
        if (quantity.kind() == Quantity.Kind.PRICE) {
            Quantity.perKwh(text).ifPresent(perKwh -> checkPrice(definition, perKwh, quantity.billingKwh(), warn));
            return asGiven;
        }
        // A scale with no unit is the user's own conversion.
        boolean untouched = definition.unit().equals(Unit.AS_WRITTEN);
        Optional<UnitMatch> weather = weather(text, quantity.kind(), stated.text());
        if (weather.isPresent()) {
            return untouched ? weather.get() : asGiven;
        }
        return quantity.kind() == Quantity.Kind.POWER
                ? power(definition, stated, rowSeconds, warn).orElse(asGiven)
                : asGiven;
    }

    private static Optional<UnitMatch> weather(String text, Quantity.Kind kind, String name) {
        return switch (kind) {
            case SPEED ->
                Optional.ofNullable(SPEEDS.get(text))
                        .map(factor -> new UnitMatch(new Unit("", factor, false), 0, name));
            case IRRADIANCE -> Optional.ofNullable(IRRADIANCES.get(text)).map(unit -> new UnitMatch(unit, 0, name));
            case TEMPERATURE ->
                text.matches("(°|deg ?)?f")
                        ? Optional.of(new UnitMatch(new Unit("", 5 / 9.0, false), 32, name))
                        : text.equals("k")
                                ? Optional.of(new UnitMatch(Unit.AS_WRITTEN, 273.15, name))
                                : Optional.empty();
            default -> Optional.empty();
        };
    }

    private static Optional<UnitMatch> power(
            Definition definition, StatedUnit stated, long rowSeconds, Consumer<String> warn) {
        Unit given = definition.unit();
        boolean ownConversion = given.name().isEmpty() && Math.abs(given.factor()) != 1;
        String text = stated.text().replaceFirst("(?i)^therms$", "therm").replaceFirst("(?i)^tons$", "ton");
        Unit titled = Unit.named(text.replace("万", "")).orElse(null);
        if (titled == null || text.startsWith("万")) {
            if (given.name().isEmpty() && !ownConversion && text.matches("(?i)万.*|m3(/h)?|ccf|ft3|k?var?h?")) {
                warn.accept("the series takes its numbers as kW. "
                        + (text.startsWith("万")
                                ? "Add unit: " + text.substring(1) + " and scale: 10000."
                                : text.matches("(?i)m3.*")
                                        ? "Add unit: " + text + " and heating_value_kwh_per_m3."
                                        : text.matches("(?i)k?va.*")
                                                ? "Choose a column of active power."
                                                : "Add unit: kWh, and a scale with the kWh in one."));
            }
            return Optional.empty();
        }
        Unit unscaled = Unit.named(given.name()).orElse(given.name().isEmpty() ? Unit.AS_WRITTEN : given);
        boolean differs = definition.counter()
                ? unscaled.factor() != titled.factor()
                : unscaled.toKw(1, (double) rowSeconds) != titled.toKw(1, (double) rowSeconds);
        if (stated.withEachValue()
                && given.name().isEmpty()
                && !ownConversion
                && (titled.energy() || !definition.counter())) {
            return Optional.of(new UnitMatch(titled.times(given.factor()), 0, titled.name()));
        } else if (differs && (!ownConversion || stated.withEachValue())) {
            warn.accept("the series has "
                    + (!given.name().isEmpty()
                            ? "unit " + given.name() + ". If the file is right, write unit: " + titled.name() + "."
                            : ownConversion
                                    ? "only a scale, which is all that is applied. Write unit: " + titled.name()
                                            + ", and keep in scale only what is no change of unit."
                                    : "no unit. Add unit: " + titled.name() + "."));
        }
        return Optional.empty();
    }

    private static void checkPrice(Definition definition, double perKwh, double billingKwh, Consumer<String> warn) {

        double off = Math.abs(definition.unit().factor()) / billingKwh / perKwh;
        // A park may count in cents, and says so with a scale of 1.
        boolean settled = perKwh > 1e-3
                && billingKwh == 1
                && definition.item().isSection()
                && definition.item().section().has("scale");
        if ((off > DOUBTFUL || off < 1 / DOUBTFUL)
                && !settled
                && definition.unit().factor() != 0) {
            warn.accept("the numbers are taken as whole money for "
                    + Decimals.brief(billingKwh / Math.abs(definition.unit().factor()))
                    + " kWh. If the file is right, give the series scale: " + Decimals.brief(perKwh * billingKwh)
                    + ".");
        }
    }
}
