package io.parktwin.internal.files.table;

import java.time.ZoneOffset;

/**
 * Where and how weather was recorded. The rows of a weather file are always stamped with their start.
 *
 * @param sunSeconds how far into a row its irradiance was sampled, or NaN for a mean over the row
 * @param hasOneMast false if the wind comes at several heights, so that a user may have picked that of the hub
 * @param typicalYear whether the rows stand for any year; they are then stamped in the leap year 2000
 */
public record Site(
        double latitude,
        double longitude,
        ZoneOffset offset,
        double sunSeconds,
        double windHeightM,
        boolean hasOneMast,
        boolean typicalYear) {
    public static final int TYPICAL_YEAR = 2000;
}
