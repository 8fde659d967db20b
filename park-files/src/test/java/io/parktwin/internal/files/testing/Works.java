package io.parktwin.internal.files.testing;

import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Locale;
import java.util.Random;

/** A generated works with day shifts, spells of high load and a battery, for tests of decisions under forecast error. */
public final class Works {
    public static final String TIME_OF_USE =
            "price: {schedule: [{hours: '22:00-06:00', value: 0.06}, {hours: '09:00-17:00', value: 0.16}, {value: 0.11}]}";

    private Works() {}

    public static void writeData(ParkFolder parks, long seed) {
        writeData(parks, seed, Integer.MAX_VALUE);
    }

    /** Hourly data from 2025-01-01 to the end of April. From some hour on, the load is a fifth higher. */
    public static void writeData(ParkFolder parks, long seed, int higherFrom) {
        Random random = new Random(seed);
        StringBuilder csv = new StringBuilder("time,kw\n");
        double spell = 0;
        for (int hour = 0; hour < 120 * 24; hour++) {
            LocalDateTime time = LocalDateTime.of(2025, 1, 1, 0, 0).plusHours(hour);
            spell = 0.85 * spell + 0.5 * random.nextGaussian();
            boolean shift = time.getDayOfWeek().getValue() <= 5 && time.getHour() >= 7 && time.getHour() < 19;
            double kw = shift
                    ? 240 + 70 * Math.sin(Math.PI * (time.getHour() - 7) / 11) + 30 * spell + 15 * random.nextGaussian()
                    : 100 + 5 * spell;
            csv.append(String.format(Locale.ROOT, "%s,%.1f%n", time, kw * (hour >= higherFrom ? 1.2 : 1)));
        }
        parks.write("works.csv", csv.toString());
    }

    /** March and April. It takes the keys of the grid's import, and those of the battery. */
    public static Path park(ParkFolder parks, String imports, String battery) {
        return parks.write("park.yaml", """
   format: 1
   timezone: UTC
   step: 1h
   start: 2025-03-01
   devices:
     grid: {type: grid, bus: electricity, import: {%s}}
     works: {type: load, bus: electricity, demand: {file: works.csv, column: kw}}
     battery: {type: battery, %s}
   """.formatted(imports, battery));
    }

    /** With a demand charge, and a battery of two hours. */
    public static Path park(ParkFolder parks) {
        return park(parks, TIME_OF_USE + ", demand_charge_per_kw: 15", "capacity_kwh: 200, c_rate: 0.5");
    }
}
