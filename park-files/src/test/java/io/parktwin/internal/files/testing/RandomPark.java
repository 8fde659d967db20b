package io.parktwin.internal.files.testing;

import io.parktwin.internal.core.text.Decimals;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** A small park with a seeded choice of every feature, often one that cannot serve its load. */
public final class RandomPark {
    public static final int STEPS = 10;

    private static final LocalDateTime START = LocalDateTime.of(2024, 12, 31, 22, 0);
    private static final List<String> BUSES = List.of("electricity", "heat", "cooling");

    private final Random random;
    private final Random future;
    private final int futureFrom;
    private final StringBuilder yaml = new StringBuilder();
    private final int minutes;

    private RandomPark(long seed, int futureFrom) {
        this.random = new Random(seed * 7919);
        this.future = new Random(~seed);
        this.futureFrom = futureFrom;
        this.minutes = pick(15, 30, 60, 180);
    }

    /** As many seeds as the property {@code parks} asks for, or some usual number. */
    public static LongStream seeds(int usual) {
        // The last few each showed a fault once.
        return LongStream.concat(
                        LongStream.rangeClosed(1, Integer.getInteger("parks", usual)), LongStream.of(50, 91, 174))
                .distinct();
    }

    public static String yaml(long seed) {
        return withOtherFuture(seed, STEPS);
    }

    /** The same park, except that the series that have to be forecast differ from a step on. */
    public static String withOtherFuture(long seed, int fromStep) {
        return new RandomPark(seed, fromStep).write();
    }

    /** The same park with some demands that move, and at times a reserve for outages. Its fleet reads {@link #sessions}. */
    public static String withFlexibleDemand(long seed, int otherFutureFrom) {
        RandomPark park = new RandomPark(seed, otherFutureFrom);
        return park.write() + park.flexibleDevices();
    }

    /** The file sessions.csv. From a step on, other cars arrive, and those that are there leave at other times. */
    public static String sessions(long seed, int otherFutureFrom) {
        RandomPark park = new RandomPark(seed, otherFutureFrom);
        int split = otherFutureFrom * park.minutes;
        StringBuilder csv = new StringBuilder("arrival,departure,stated_departure,energy_kwh\n");
        for (int car = 0; car < 9; car++) {
            int arrival = park.random.nextInt(11 * park.minutes) - 2 * park.minutes;
            int stay = Math.min(STEPS * park.minutes - arrival, 1 + park.random.nextInt(6 * park.minutes));
            int stated = park.pick(stay, stay, stay / 2, 2 * stay);
            String kwh = park.number(0, stay / 2.0);
            int later = otherFutureFrom < STEPS ? 1 + park.future.nextInt(park.minutes) : 0;
            csv.append(String.join(
                            ",",
                            START.plusMinutes(arrival + (arrival >= split ? later : 0))
                                    .toString(),
                            START.plusMinutes(arrival + stay + (arrival >= 0 && arrival + stay > split ? later : 0))
                                    .toString(),
                            START.plusMinutes(arrival + stated).toString(),
                            kwh))
                    .append('\n');
        }
        return csv.toString();
    }

    private String flexibleDevices() {
        yaml.setLength(0);
        line(
                "  cars: {type: ev_fleet, charger_kw: 22, chargers: 9, sessions: {file: sessions.csv}%s%s}",
                maybe(", max_kw: " + number(10, 60)), outage());
        for (String name : List.of("washer", "kiln")) {
            // With the longest steps, the next day's window would open before the period ends.
            int opens = 2 * minutes + random.nextInt(3 * minutes);
            int length = minutes + random.nextInt(4 * minutes);
            line(
                    "  %s: {type: shiftable_load, max_kw: 30, energy_kwh: %s, hours: \"%s-%s\", uninterrupted: %s%s}",
                    name,
                    number(0, 0.45 * length),
                    START.plusMinutes(opens).toLocalTime(),
                    START.plusMinutes(opens + length).toLocalTime(),
                    name.equals("kiln"),
                    outage());
        }
        String bus = pick("heat", "cooling");
        line(
                "  hall: {type: building, bus: %s, capacity_kwh_per_k: %s, loss_kw_per_k: %s, outdoor_c: %s, gains_kw: %s, min_c: %s, max_c: 23, max_kw: %s%s%s}",
                bus,
                number(5, 100),
                number(1, 5),
                bus.equals("heat") ? series(-5, 26) : series(15, 38),
                number(0, 30),
                pick("20", "{daily: [17, 21, 21, 19]}"),
                number(40, 200),
                maybe(", initial_c: " + number(18, 25)),
                outage());
        yaml.append(maybe("  standby: {type: outage_reserve, critical_kw: " + number(5, 150)
                + ", duration: 2h, refill: 0, shortfall_price: " + pick("0.05", "1") + maybe(", also_fails: gas")
                + "}\n"));
        return yaml.toString();
    }

    private String write() {

        line(
                "format: 1\ntimezone: UTC\nstep: %dmin\nstart: %s\nend: %s",
                minutes, START, START.plusMinutes((long) STEPS * minutes));
        line("carbon_price: %s%s", number(0, 0.1), maybe("\nunserved_price: 30"));
        line("dispatch: {horizon: %dmin, every: %dmin}\ndevices:", minutes * pick(4, 6, 10), minutes * pick(1, 1, 3));
        line(
                "  grid: {type: grid, bus: electricity, import: {price: %s, co2_kg: 0.4%s%s}%s}",
                series(-0.1, 0.5),
                maybe(", max_kw: " + number(80, 400)),
                maybe(", demand_charge_per_kw: " + number(0, 2) + maybe(", demand_interval: " + 2 * minutes + "min")),
                maybe(", export: {price: " + series(0, 0.3) + maybe(", max_kw: " + number(20, 200)) + "}"));
        line(
                "  gas: {type: grid, bus: gas, import: {price: %s%s}}",
                number(0.03, 0.1), rarely(", max_kw: " + number(50, 400)));
        line(
                "  boiler: {type: converter, input: gas, outputs: {heat: 0.9}, capacity_kw: 200%s%s}",
                maybe(", auxiliary: {electricity: 0.02}"), rules(200));
        line(
                "  pump: {type: converter, input: electricity, capacity_kw: 150, modes: {cool: {outputs: {cooling: %s}}%s}%s}",
                series(2, 5),
                maybe(", warm: {outputs: {heat: 3}, rated_on: electricity, capacity_kw: 150}"),
                rules(150));
        if (random.nextBoolean()) {
            line(
                    "  engine: {type: converter, input: gas, capacity_kw: 120, cost_per_kwh: 0.01, part_load: [%s]%s}",
                    DoubleStream.of(pick(0.0, 0.3), 0.6, 1)
                            .mapToObj(load -> "{load: " + load + ", outputs: {electricity: " + number(0.3, 0.4)
                                    + ", heat: " + number(0.4, 0.5) + "}}")
                            .collect(Collectors.joining(", ")),
                    rules(120));
        }
        line(
                "  sun: {type: source, bus: electricity, capacity_kw: %s, availability: %s, cost_per_kwh: %s%s}",
                number(0, 300), series(0, 1), number(-0.05, 0.1), rarely(", curtailable: false"));
        BUSES.forEach(this::writeBus);
        yaml.append(rarely("  cap: {type: quota, excess_price: 0.2, "
                + pick("grid: gas, kwh_per_year: 300", "co2_kg_per_year: 100") + "}\n"));
        return yaml.toString();
    }

    private void writeBus(String bus) {
        line(
                "  %s_load: {type: load, bus: %s, demand: %s%s}",
                bus, bus, series(0, 160), rarely(", interruptible: {max_kw: 30, price: 0.4}"));
        if (random.nextBoolean()) {
            String start = pick(
                    "",
                    "",
                    ", initial_soc: cyclic",
                    ", final_soc: free",
                    ", final_soc: 0.7",
                    ", initial_soc: 0.02",
                    ", initial_soc: 1");
            line(
                    "  %s_store: {type: storage, bus: %s, capacity_kwh: %s, c_rate: %s, min_soc: 0.1, max_soc: 0.9%s%s%s%s}",
                    bus,
                    bus,
                    number(20, 400),
                    number(0.1, 1.5),
                    maybe(", charge_efficiency: 0.9, discharge_efficiency: 0.85"),
                    maybe(", loss_per_h: 0.02"),
                    rarely(", charge_cost_per_kwh: 0.01")
                            + rarely(", wear: {replacement_cost_per_kwh: 200, cycles: 3000}")
                            + outage(),
                    start);
        }
        if (random.nextInt(3) == 0) {
            line("  %s_vent: {type: vent, bus: %s, max_kw: %s, cost_per_kwh: 0.01}", bus, bus, number(10, 200));
        }
    }

    private String rules(double capacity) {
        return rarely(", units: 2")
                + maybe(", min_kw: " + number(0, capacity / 2))
                + rarely(", ramp_kw_per_h: " + number(10, 200))
                + rarely(", min_up: " + pick(20, 90, 600) + "min")
                + rarely(", min_down: " + pick(45, 120) + "min")
                + rarely(", start_cost: " + number(0, 8))
                + (random.nextInt(8) == 0 ? ", must_run: true" : "")
                + outage()
                + (random.nextInt(8) == 0 ? ", cold_start: {extra_cost: 5, cooling_time: 1h}" : "")
                + rarely(pick(
                        ", initial: {running: true, since: 30min, kw: " + number(0, capacity) + "}",
                        ", initial: {running: true}",
                        ", initial: {since: 30min}"));
    }

    private String outage() {
        LocalDateTime from = START.plusMinutes((long) minutes * random.nextInt(STEPS));
        return rarely(", outages: [{from: " + from + ", to: " + from.plusMinutes(minutes * pick(2L, 5L) / 2)
                + ", available: " + pick(0.0, 0.0, 0.4) + maybe(", known: false") + "}]");
    }

    private String series(double low, double high) {
        return IntStream.range(0, STEPS)
                .mapToObj(step -> {
                    String usual = number(low, high);
                    return step < futureFrom ? usual : Decimals.brief(low + (high - low) * future.nextDouble());
                })
                .collect(Collectors.joining(", ", "{forecast: seasonal, values: [", "]}"));
    }

    private String number(double low, double high) {
        return Decimals.brief(low + (high - low) * random.nextDouble());
    }

    private String maybe(String text) {
        return random.nextBoolean() ? text : "";
    }

    private String rarely(String text) {
        return random.nextInt(4) == 0 ? text : "";
    }

    @SafeVarargs
    private <T> T pick(T... choices) {
        return choices[random.nextInt(choices.length)];
    }

    private void line(String form, Object... values) {
        yaml.append(new java.util.Formatter(Locale.ROOT).format(form, values)).append('\n');
    }
}
