package io.parktwin.internal.app;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Locale;
import java.util.Random;

/**
 * Generates the data files in {@code examples/}. From the project's root:
 * {@code java twin-app/src/test/java/io/parktwin/internal/app/ExampleData.java}
 */
public final class ExampleData {
    private final Random random;
    private double warmSpell;
    private double clouds;
    private double gusts;
    private double orders;

    private ExampleData(long seed) {
        random = new Random(seed);
    }

    public static void main(String[] args) throws IOException {
        Files.writeString(Path.of("examples/industrial-park/profiles.csv"), industrialPark());
        Files.writeString(Path.of("examples/starter/meters.csv"), starter());
        Files.writeString(Path.of("examples/weather.csv"), weather());
        Files.writeString(Path.of("examples/drifted-plant/meters.csv"), driftedPlant());
        Files.writeString(Path.of("examples/ev-fleet/sessions.csv"), sessions());
    }

    /** A boiler whose efficiency falls from 0.88 at full load to 0.8 at a fifth of it, and a battery of 340 kWh that loses 7 % each way. */
    static String driftedPlant() {
        ExampleData data = new ExampleData(19);
        StringBuilder csv = new StringBuilder("time,heat_kw,gas_kw,battery_kw,soc_percent\n");
        double kwh = 170;
        for (LocalDateTime time = LocalDateTime.of(2025, 1, 6, 0, 0);
                time.isBefore(LocalDateTime.of(2025, 1, 27, 0, 0));
                time = time.plusHours(1)) {
            data.advance();
            double heatKw = Math.max(100, Math.min(500, 240 * data.work(time) + 16 * (15 - data.celsius(time))));
            double gasKw = 100 / 0.8 + (heatKw - 100) * (500 / 0.88 - 100 / 0.8) / 400;
            double kw = time.getHour() < 5
                    ? -Math.min(70, (340 - kwh) / 0.93)
                    : time.getHour() >= 17 && time.getHour() < 21
                            ? Math.min(90 * data.work(time), (kwh - 34) * 0.93)
                            : 0;
            csv.append(String.format(
                    Locale.ROOT,
                    "%s,%.0f,%.0f,%.1f,%.1f\n",
                    time,
                    data.noisy(heatKw),
                    data.noisy(gasKw),
                    data.noisy(kw) + 0.0,
                    kwh / 3.4));
            kwh -= kw > 0 ? kw / 0.93 : kw * 0.93;
        }
        return csv.toString();
    }

    /** Staff cars over three weeks. One driver in five leaves up to three hours earlier than stated. */
    static String sessions() {
        Random random = new Random(11);
        StringBuilder csv = new StringBuilder("arrival,departure,stated_departure,energy_kwh\n");
        for (LocalDateTime day = LocalDateTime.of(2025, 5, 19, 0, 0);
                day.isBefore(LocalDateTime.of(2025, 6, 9, 0, 0));
                day = day.plusDays(1)) {
            for (int car = day.getDayOfWeek().getValue() > 5 ? 2 : 12 + random.nextInt(5); car > 0; car--) {
                LocalDateTime arrival = day.plusMinutes(390 + random.nextInt(150));
                LocalDateTime stated = arrival.plusMinutes(450 + random.nextInt(120));
                csv.append(String.format(
                        Locale.ROOT,
                        "%s,%s,%s,%d\n",
                        arrival,
                        stated.plusMinutes(random.nextInt(5) == 0 ? -random.nextInt(180) : random.nextInt(30)),
                        stated,
                        8 + random.nextInt(30)));
            }
        }
        return csv.toString();
    }

    static String weather() {
        ExampleData data = new ExampleData(34);
        StringBuilder csv = new StringBuilder("time,ghi,temperature,wind_speed\n");
        for (LocalDateTime time = LocalDateTime.of(2025, 1, 1, 0, 0); time.getYear() < 2026; time = time.plusHours(1)) {
            data.advance();
            csv.append(String.format(
                    Locale.ROOT,
                    "%s,%.0f,%.1f,%.1f\n",
                    time,
                    1000 * data.sun(time),
                    data.celsius(time),
                    Math.max(0, 4.8 + 1.9 * data.gusts)));
        }
        return csv.toString();
    }

    static String industrialPark() {
        ExampleData data = new ExampleData(2025);
        StringBuilder csv = new StringBuilder("time,power_kw,heat_kw,cooling_kw,sun,wind\n");
        for (LocalDateTime time = LocalDateTime.of(2024, 12, 11, 0, 0);
                time.getYear() < 2026;
                time = time.plusHours(1)) {
            data.advance();
            double work = data.work(time);
            double celsius = data.celsius(time);
            csv.append(String.format(
                    Locale.ROOT,
                    "%s,%.0f,%.0f,%.0f,%.3f,%.3f\n",
                    time,
                    data.noisy(330 + 330 * work),
                    data.noisy(260 + 200 * work + 30 * Math.max(0, 15 - celsius)),
                    data.noisy(70 + 90 * work + 36 * Math.max(0, celsius - 19)),
                    data.sun(time),
                    data.wind()));
        }
        return csv.toString();
    }

    static String starter() {
        ExampleData data = new ExampleData(7);
        StringBuilder csv = new StringBuilder("time,power_kw,heat_kw,sun\n");
        for (LocalDateTime time = LocalDateTime.of(2025, 3, 31, 0, 0);
                time.isBefore(LocalDateTime.of(2025, 4, 21, 0, 0));
                time = time.plusHours(1)) {
            data.advance();
            double work = data.work(time);
            csv.append(String.format(
                    Locale.ROOT,
                    "%s,%.0f,%.0f,%.3f\n",
                    time.toString().replace('T', ' '),
                    data.noisy(70 + 130 * work),
                    data.noisy(60 + 70 * work + 11 * Math.max(0, 18 - data.celsius(time))),
                    data.sun(time)));
        }
        return csv.toString();
    }

    /** The weather and the order book drift, each with a memory of its own. */
    private void advance() {
        warmSpell = drift(warmSpell, 0.99);
        clouds = drift(clouds, 0.96);
        gusts = drift(gusts, 0.95);
        orders = drift(orders, 0.995);
    }

    private double drift(double value, double memory) {
        return memory * value + StrictMath.sqrt(1 - memory * memory) * random.nextGaussian();
    }

    private double noisy(double kw) {
        return kw * (1 + 0.02 * random.nextGaussian());
    }

    /** From 0 at night to about 1 in a weekday's shifts. */
    private double work(LocalDateTime time) {
        double shift = Math.max(0, Math.min(1, Math.min(time.getHour() - 5, 21 - time.getHour()) / 3.0))
                * (time.getHour() == 12 ? 0.85 : 1);
        return shift * (time.getDayOfWeek().getValue() > 5 ? 0.35 : 1) * (1 + 0.06 * orders);
    }

    private double celsius(LocalDateTime time) {
        return 15 - 12 * cycle(time.getDayOfYear() - 18, 365) + 4 * cycle(time.getHour() - 15, 24) + 2.5 * warmSpell;
    }

    private double sun(LocalDateTime time) {
        double height = 0.75 * cycle(time.getHour() - 12, 24) + 0.22 * cycle(time.getDayOfYear() - 172, 365);
        return Math.max(0, height) * Math.max(0.2, Math.min(1, 0.8 - 0.28 * clouds));
    }

    private double wind() {
        return Math.min(1, StrictMath.pow(Math.max(0, 6.2 + 2.4 * gusts - 2.5) / 9, 2));
    }

    private static double cycle(double position, double length) {
        return StrictMath.cos(2 * Math.PI * position / length);
    }
}
