package io.parktwin.internal.files.testing;

import java.util.stream.IntStream;

/** The texts of parks that the tests of several modules use. */
public final class SampleParks {
    /** Three rows without any fault, for {@link #readingACsv}. */
    public static final String CLEAN_CSV =
            "time,power\n2024-03-13 12:00,1234.5\n2024-03-13 13:00,20\n2024-03-13 14:00,-0.25\n";

    private SampleParks() {}

    /** A whole park file, whose load is read from a.csv with the given keys. */
    public static String readingACsv(String settings, String keys) {
        return "{format: 1, timezone: Europe/Berlin, " + settings
                + ", devices: {grid: {type: grid, bus: gas, import: {}, export: {}},"
                + " load: {type: load, bus: gas, demand: {file: a.csv, " + keys + "}}}}";
    }

    /** The devices for 48 hours: a day at 100 kW, a day at 200 kW, and PV to size. */
    public static String solarToSize(String planning) {
        return """
                devices:
                  grid: {type: grid, bus: electricity, import: {price: 0.1, co2_kg: 0.5, demand_charge_per_kw: 10}}
                  load: {type: load, bus: electricity, demand: {values: %s}}
                  pv: {type: source, bus: electricity, availability: {daily: [0, 1]}, invest: {size: {max: 500}, cost: 10000, life_years: 10, fixed_om: 0.02}}
                planning: %s
                """.formatted(
                IntStream.range(0, 48).mapToObj(hour -> hour < 24 ? 100 : 200).toList(), planning);
    }
}
