package io.parktwin.internal.files.parkfile;

import io.parktwin.internal.core.keys.Item;
import io.parktwin.internal.core.keys.Range;
import io.parktwin.internal.core.keys.Section;
import io.parktwin.internal.core.park.Bus;
import io.parktwin.internal.core.park.Convertibility;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.Investment;
import io.parktwin.internal.core.park.Planning;
import io.parktwin.internal.core.park.Store;
import io.parktwin.internal.core.text.Suggestions;
import io.parktwin.internal.core.time.Timeline;
import io.parktwin.internal.files.table.Dates;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Reads {@code planning} and {@code discount_rate}. */
final class PlanningReader {
    private static final double USUAL_TOLERANCE = 0.01;
    private static final int SHORT_DAYS = 360;
    private static final int USUAL_SAMPLES = 500;

    private final Section planning;
    private final double discountRate;
    private final List<Device> devices;
    private final List<Bus> buses;
    private final List<Investment> investments;
    private final Map<Item, LocalDate> dates = new LinkedHashMap<>();

    PlanningReader(Section park, List<Device> devices, List<Bus> buses, List<Investment> investments) {
        this.discountRate = park.number("discount_rate", Range.SHARE, 0);
        this.planning = park.sectionOrEmpty("planning");
        this.devices = devices;
        this.buses = buses;
        this.investments = investments;
    }

    Planning read() {
        Section index = planning.sectionOrEmpty("convertibility");
        Planning read = new Planning(
                discountRate,
                new Planning.Future(
                        planning.get("years").stream()
                                .mapToInt(item -> item.count(1, 100))
                                .findFirst(),
                        planning.number(
                                "price_rise", new Range(-0.5, true, 0.5, "a yearly share from -0.5 to 0.5"), 0)),
                investments,
                days(),
                new Planning.Targets(
                        planning.number("budget", Range.NOT_NEGATIVE, Double.NaN),
                        planning.number("max_co2_kg", Range.ANY, Double.NaN),
                        planning.number(
                                "min_renewable_share", new Range(0, true, 2, "a share from 0 to about 1"), Double.NaN),
                        index.number("target", Range.NOT_NEGATIVE, Double.NaN),
                        index.number("tolerance", Range.NOT_NEGATIVE, USUAL_TOLERANCE)),
                new Convertibility(byBus(index, "path_factors"), byBus(index, "peak_kw")),
                settings(),
                planning.get("candidates").map(Item::list).orElse(List.of()).stream()
                        .map(this::candidate)
                        .toList());
        index.finish();
        planning.finish();
        return read;
    }

    /**
     * Reports named days that are not wholly within the period, and warns where scaling the period to a year distorts
     * the costs. {@code items} holds each device's entry in the park file.
     */
    void checkDays(Timeline timeline, Planning read, List<Item> items) {
        boolean whole = read.days().kind() == Planning.Days.Kind.WHOLE_PERIOD;
        double days = timeline.steps() * timeline.stepHours() / 24;

        for (Investment one : investments.stream()
                .filter(one -> one.isOpen() && one.figure() == Investment.Figure.CAPACITY)
                .toList()) {
            Store store = devices.get(one.device()).asStore().orElse(null);
            if (store != null
                    && (!whole || days < SHORT_DAYS)
                    && !store.cyclic()
                    && (store.ending() == Store.Ending.FREE ? store.minKwh() : store.finalKwh()) < store.initialKwh()) {
                items.get(one.device())
                        .warning(
                                "it may end lower than it starts, so each day or period gets its starting charge for nothing, and a larger store looks better than it is. Write initial_soc: cyclic, without final_soc.");
            }
        }
        dates.forEach((item, date) -> {
            int first = timeline.stepFrom(date);
            if (first < 0 || timeline.nextDay(first) > timeline.steps()) {
                item.error("the day " + date + " is not within the period, " + timeline.clock(0) + " to "
                        + timeline.clock(timeline.steps()) + ". Choose another, or lengthen the period.");
            }
        });
    }

    private Planning.Days days() {
        Optional<Item> given = planning.get("days");
        if (given.isEmpty()) {
            return Planning.Days.WHOLE_PERIOD;
        } else if (given.get().isList()) {
            return new Planning.Days(
                    Planning.Days.Kind.NAMED,
                    given.get().list().stream().map(this::namedDay).toList(),
                    0,
                    0);
        } else if (!given.get().isSection()) {
            return given.get()
                    .oneOf(List.of("typical", "scenarios"))
                    .filter("scenarios"::equals)
                    .map(word -> new Planning.Days(Planning.Days.Kind.SCENARIOS, List.of(), 3, USUAL_SAMPLES))
                    .orElse(Planning.Days.TYPICAL);
        }
        Section section = given.get().section();
        Planning.Days days = section.has("scenarios")
                ? new Planning.Days(
                        Planning.Days.Kind.SCENARIOS,
                        List.of(),
                        section.get("scenarios").orElseThrow().count(1, 100),
                        section.get("samples")
                                .map(item -> item.count(10, 20_000))
                                .orElse(USUAL_SAMPLES))
                : new Planning.Days(
                        Planning.Days.Kind.TYPICAL,
                        List.of(),
                        section.require("typical", "8, or scenarios: 3")
                                .map(item -> item.count(1, 366))
                                .orElse(0),
                        0);
        section.get("scenarios");
        section.finish();
        return days;
    }

    private Planning.NamedDay namedDay(Item item) {
        Section day = item.section();
        Optional<LocalDate> date = day.require("date", "2025-01-15")
                .flatMap(text -> Dates.read(text, "a date such as 2025-01-15"))
                .map(stamp -> stamp.local().toLocalDate());
        date.ifPresent(found -> dates.put(item, found));
        double weight = day.require("weight", "the days a year that it stands for")
                .map(days -> days.number(Range.POSITIVE))
                .orElse(1.0);
        day.finish();
        return new Planning.NamedDay(date.orElse(LocalDate.EPOCH), weight);
    }

    private Map<String, Double> byBus(Section section, String key) {
        List<String> names = Stream.concat(
                        buses.stream().map(Bus::name), Stream.of("electricity", "heat", "cooling", "gas"))
                .distinct()
                .toList();
        Map<String, Double> values = new TreeMap<>();
        section.sectionOrEmpty(key).entries().forEach((bus, item) -> {
            if (!names.contains(bus)) {
                item.error("there is no bus " + bus + ". " + Suggestions.fix(bus, names));
            }
            values.put(bus, item.number(Range.NOT_NEGATIVE));
        });
        return values;
    }

    private Map<String, Double> settings() {
        Section search = planning.sectionOrEmpty("search");
        Map<String, Double> settings = new TreeMap<>();
        search.get("population").ifPresent(item -> settings.put("population", (double) item.count(2, 10_000)));
        search.get("rounds").ifPresent(item -> settings.put("rounds", (double) item.count(0, 100_000)));
        List.of("inertia", "mutation", "crossover")
                .forEach(key -> search.get(key).ifPresent(item -> settings.put(key, item.number(Range.SHARE))));
        List.of("c1", "c2")
                .forEach(key -> search.get(key)
                        .ifPresent(item -> settings.put(key, item.number(new Range(0, true, 4, "from 0 to 4")))));
        search.finish();
        return settings;
    }

    /** Reads one of the user's candidate designs. A device that it does not name keeps its present size. */
    private double[] candidate(Item item) {
        List<String> names = investments.stream()
                .map(one -> one.name(devices.get(one.device()).name()))
                .toList();
        double[] design = investments.stream().mapToDouble(Investment::standing).toArray();
        item.section().entries().forEach((name, choice) -> {
            int i = names.indexOf(name);
            if (i < 0) {
                choice.error(
                        "there is no source, converter or store " + name + " to size. " + Suggestions.fix(name, names));
            } else {
                design[i] = investments.get(i).kind() == Investment.Kind.UNITS
                        ? choice.count(0, Sizing.MOST_UNITS)
                        : choice.number(Range.NOT_NEGATIVE);
            }
        });
        return design;
    }
}
