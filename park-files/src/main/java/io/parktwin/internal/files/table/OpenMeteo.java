package io.parktwin.internal.files.table;

import io.parktwin.internal.files.cells.Row;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a download from Open-Meteo says above its columns. */
record OpenMeteo(double latitude, double longitude, ZoneOffset offset) {
    private static final Pattern WIND = Pattern.compile("wind_?speed_(\\d{1,3})m.*");

    /** Each of these is the mean of the interval before its time. The rest are readings at their time. */
    private static final Pattern LOOKS_BACK = Pattern.compile("(?!.*_instant)\\w*(_radiation|_irradiance)\\b.*");

    static Optional<OpenMeteo> of(List<Row> preamble) {
        for (int r = 0; r + 1 < preamble.size(); r++) {
            List<String> keys = preamble.get(r).cells();
            Row values = preamble.get(r + 1);
            List<String> found = Stream.of("latitude", "longitude", "utc_offset_seconds")
                    .map(key -> values.cell(keys.indexOf(key)).replace(',', '.'))
                    .toList();
            if (found.stream().allMatch(cell -> cell.matches("-?\\d{1,5}(\\.\\d+)?(E0)?"))
                    && Math.abs(Double.parseDouble(found.get(2))) <= ZoneOffset.MAX.getTotalSeconds()) {
                return Optional.of(new OpenMeteo(
                        Double.parseDouble(found.get(0)),
                        Double.parseDouble(found.get(1)),
                        ZoneOffset.ofTotalSeconds((int) Double.parseDouble(found.get(2)))));
            }
        }
        return Optional.empty();
    }

    Site site(String title) {
        Matcher wind = WIND.matcher(title);
        return new Site(
                latitude,
                longitude,
                offset,
                Double.NaN,
                wind.matches() ? Double.parseDouble(wind.group(1)) : 10,
                false,
                false);
    }

    /** Moves each mean to the row that starts its interval. The last row keeps its value, for want of a later one. */
    static void align(String title, double[] values) {
        if (LOOKS_BACK.matcher(title).matches()) {
            System.arraycopy(values, 1, values, 0, values.length - 1);
        }
    }
}
