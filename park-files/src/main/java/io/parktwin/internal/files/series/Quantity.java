package io.parktwin.internal.files.series;

import io.parktwin.internal.core.keys.Range;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.regex.Pattern;

/**
 * What the devices take a series for, as far as that decides its unit.
 *
 * @param billingKwh for a price, the kWh that it is for
 */
public record Quantity(Kind kind, double billingKwh) {
    public static final Range IRRADIANCE = new Range(-50, true, 2000, "an irradiance in W/m², up to about 1400");
    public static final Range TEMPERATURE = new Range(-90, true, 150, "a temperature in °C");
    public static final Range SPEED = new Range(0, true, 120, "a wind speed in m/s");

    private static final Pattern CENTS =
            Pattern.compile("(ct|c|¢|(euro ?)?cents?|p|pence|rp|öre|øre|ore|snt|gr|分)\\.? ?(/|p).*");

    static final Quantity POWER = new Quantity(Kind.POWER, 1);

    /** A share or any other plain figure counts as a power. */
    public enum Kind {
        POWER,
        PRICE,
        IRRADIANCE,
        TEMPERATURE,
        SPEED
    }

    static Quantity within(Range range) {
        return new Quantity(
                range.equals(IRRADIANCE)
                        ? Kind.IRRADIANCE
                        : range.equals(TEMPERATURE) ? Kind.TEMPERATURE : range.equals(SPEED) ? Kind.SPEED : Kind.POWER,
                1);
    }

    /** What turns a price in a unit such as EUR/MWh or ct/kWh into whole money for a kWh. Empty for any other unit. */
    public static OptionalDouble perKwh(String unit) {
        String text = unit.toLowerCase(Locale.ROOT);
        return text.matches(".+(/|per |pro ) ?[km]wh")
                ? OptionalDouble.of(
                        (text.endsWith("mwh") ? 1e-3 : 1) * (CENTS.matcher(text).matches() ? 0.01 : 1))
                : OptionalDouble.empty();
    }
}
