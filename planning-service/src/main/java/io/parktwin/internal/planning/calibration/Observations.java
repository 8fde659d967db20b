package io.parktwin.internal.planning.calibration;

import static java.util.Objects.requireNonNull;

import io.parktwin.internal.core.park.Measured;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.park.Study;
import io.parktwin.internal.core.physics.Physics;
import io.parktwin.internal.core.series.Moment;
import io.parktwin.internal.core.time.Durations;
import io.parktwin.internal.dispatch.formulation.SupplyPrices;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What was measured over a period, in cells of five minutes or more. NaN stands for what was not measured. */
public final class Observations {
    private static final int SHORTEST_CELL_SECONDS = 300;
    private static final int FEWEST_BLOCKS = 9;

    /**
     * One device in one step or cell.
     *
     * @param kw by port; a store's discharge is positive, and other signs do not matter
     * @param gauge a store's level or a building's temperature as it begins
     */
    public record Reading(double[] kw, double gauge) {}

    private final Park park;
    private final Set<Integer> shareGauges;
    private final Map<Integer, List<Reading>> readings = new TreeMap<>();
    private final List<Moment> moments = new ArrayList<>();
    private final List<Moment> open = new ArrayList<>();
    private final List<Map<Integer, Reading>> openReadings = new ArrayList<>();
    private final Map<Integer, double[]> prices = new HashMap<>();
    private final List<Physics> physics;

    /** {@code shareGauges} are the stores whose level was worked out from a state of charge. */
    public Observations(Park park, Set<Integer> shareGauges) {
        this.park = park;
        this.physics = Physics.of(park);
        this.shareGauges = shareGauges;
    }

    /** From the series that a park file gives under {@code measured}. */
    public static Observations of(Study study, Map<Integer, Measured> meters) {
        Observations seen = new Observations(
                study.park().modelled(),
                meters.keySet().stream()
                        .filter(d -> requireNonNull(meters.get(d)).levelIsShare())
                        .collect(Collectors.toSet()));
        for (int step = 0; step < study.park().timeline().steps(); step++) {
            Moment at = study.series().moment(step);
            seen.add(
                    at,
                    meters.entrySet().stream()
                            .collect(Collectors.toMap(
                                    Map.Entry::getKey,
                                    meter -> new Reading(
                                            meter.getValue().kw().stream()
                                                    .mapToDouble(kw -> kw.at(at))
                                                    .toArray(),
                                            meter.getValue().gauge().at(at)))));
        }
        return seen;
    }

    /** Adds the next step, with the same devices each time. A cell that a gap cuts short is left out. */
    public void add(Moment at, Map<Integer, Reading> byDevice) {
        if (!open.isEmpty() && open.get(0).epochSecond() + (long) open.size() * at.seconds() != at.epochSecond()) {
            open.clear();
            openReadings.clear();
        }
        open.add(at);
        openReadings.add(byDevice);
        if (open.size() * at.seconds() >= SHORTEST_CELL_SECONDS) {
            moments.add(open.get(0)
                    .lasting(open.size() * at.seconds())
                    .with(mean(open.stream().map(Moment::values).toList())));
            openReadings
                    .get(0)
                    .forEach((d, first) -> readings.computeIfAbsent(d, key -> new ArrayList<>())
                            .add(new Reading(
                                    mean(openReadings.stream()
                                            .map(all ->
                                                    requireNonNull(all.get(d)).kw())
                                            .toList()),
                                    first.gauge())));
            open.clear();
            openReadings.clear();
        }
    }

    private static double[] mean(List<double[]> rows) {
        return rows.size() == 1
                ? rows.get(0)
                : IntStream.range(0, rows.get(0).length)
                        .mapToDouble(
                                i -> rows.stream().mapToDouble(row -> row[i]).sum() / rows.size())
                        .toArray();
    }

    public Park park() {
        return park;
    }

    Set<Integer> devices() {
        return readings.keySet();
    }

    int size() {
        return moments.size();
    }

    Moment at(int cell) {
        return moments.get(cell);
    }

    double kw(int device, int port, int cell) {
        return requireNonNull(readings.get(device)).get(cell).kw()[port];
    }

    double gauge(int device, int cell) {
        return requireNonNull(readings.get(device)).get(cell).gauge();
    }

    boolean hasFlow(int device, int port) {
        return IntStream.range(0, size()).anyMatch(cell -> Double.isFinite(kw(device, port, cell)));
    }

    boolean gaugeIsShare(int device) {
        return shareGauges.contains(device);
    }

    /** Whether the next cell follows this one without a gap. */
    boolean goesOn(int cell) {
        return cell + 1 < size() && at(cell + 1).epochSecond() == at(cell).epochSecond() + at(cell).seconds();
    }

    /** Its day, or in a short period its ninth of that. A fit is judged on whole blocks, since errors that are close in time are alike. */
    int block(int cell) {
        long span = at(size() - 1).epochSecond() + at(0).seconds() - at(0).epochSecond();
        return (int) ((at(cell).epochSecond() - at(0).epochSecond())
                / Math.max(1, Math.min(Durations.DAY, span / FEWEST_BLOCKS)));
    }

    /** What some kW on a bus, by cell, would cost in a month. Cells that are not known are left out. */
    double costOfAMonth(int bus, IntToDoubleFunction kw) {
        int stride = 1 + size() / 20_000;
        return 730
                * IntStream.range(0, size() / stride)
                        .map(i -> i * stride)
                        .mapToDouble(cell -> kw.applyAsDouble(cell)
                                * prices.computeIfAbsent(cell, key -> SupplyPrices.lowestAt(park, physics, at(cell)))[
                                        bus])
                        .filter(Double::isFinite)
                        .average()
                        .orElse(0);
    }

    /** At most so many of some cells, spread over all of them. */
    static int[] thinned(int[] cells, int most) {
        return cells.length <= most
                ? cells
                : IntStream.range(0, most)
                        .map(i -> cells[(int) ((long) i * cells.length / most)])
                        .toArray();
    }
}
