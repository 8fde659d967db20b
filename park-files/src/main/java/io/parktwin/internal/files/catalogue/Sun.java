package io.parktwin.internal.files.catalogue;

import io.parktwin.internal.core.time.Durations;

/**
 * Where the sun stands, by the Astronomical Almanac's short formulas, good to about a hundredth of a degree. Like every
 * formula here it uses {@link StrictMath}, because the nodes of a run have to agree to the last bit.
 *
 * @param east with {@code north} and {@code up}, the unit vector toward it
 * @param outerWattsPerM2 its irradiance above the atmosphere
 */
record Sun(double east, double north, double up, double outerWattsPerM2) {
    private static final double J2000 = 946_728_000;

    static Sun at(double epochSecond, double latitude, double longitude) {
        double days = (epochSecond - J2000) / Durations.DAY;
        double anomaly = 357.528 + 0.9856003 * days;
        double ecliptic = 280.46 + 0.9856474 * days + 1.915 * sin(anomaly) + 0.02 * sin(2 * anomaly);
        double obliquity = 23.439 - 4e-7 * days;
        double sidereal = 280.46061837 + 360.98564736629 * days + longitude;
        double x = cos(ecliptic);
        double y = cos(obliquity) * sin(ecliptic);
        double z = sin(obliquity) * sin(ecliptic);
        double toMeridian = x * cos(sidereal) + y * sin(sidereal);
        return new Sun(
                y * cos(sidereal) - x * sin(sidereal),
                z * cos(latitude) - toMeridian * sin(latitude),
                z * sin(latitude) + toMeridian * cos(latitude),
                1361 * (1 + 0.0334 * cos(anomaly)));
    }

    /** The share of global irradiance that is diffuse, by Erbs, Klein and Duffie (1982). */
    double diffuseShare(double ghi) {
        double k = ghi / (outerWattsPerM2 * Math.max(up, 0.065));
        return up < 0.05
                ? 1
                : k <= 0.22
                        ? 1 - 0.09 * k
                        : k > 0.8 ? 0.165 : 0.9511 + k * (-0.1604 + k * (4.388 + k * (-16.638 + k * 12.336)));
    }

    /** The irradiance on a plane under a sky that is equally bright all over. Azimuth runs clockwise from north. */
    double onPlane(double ghi, double dni, double dhi, double tilt, double azimuth, double albedo) {
        double facing = sin(tilt) * (east * sin(azimuth) + north * cos(azimuth)) + cos(tilt) * up;
        return (up > 0 ? dni * Math.max(0, facing) : 0)
                + dhi * (1 + cos(tilt)) / 2
                + ghi * albedo * (1 - cos(tilt)) / 2;
    }

    private static double sin(double degrees) {
        return StrictMath.sin(Math.toRadians(degrees));
    }

    private static double cos(double degrees) {
        return StrictMath.cos(Math.toRadians(degrees));
    }
}
