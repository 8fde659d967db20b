package io.parktwin.internal.core.ledger;

import io.parktwin.internal.core.park.OutageReserve;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.physics.BackupSupply;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.core.series.Moment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * For how long a reserve's critical load could be carried if the grid failed, from the end of each hour of a run. Unlike the reserve itself,
 * it counts the sun and wind that then came. Stores and engines share the load so that they run out together, and after the run's last
 * hour its first comes again.
 */
public final class Endurance implements StepListener {
    /** It looks no further than this. */
    public static final double MOST_HOURS = 14 * 24;

    /** A store, or the engines on one fuel, as the bus sees it. */
    private record Source(double kw, double kwh, double chargeKw, double mostKwh, double efficiency) {}

    /** An hour, or a longer step. {@code netKw} is the critical load less sun, wind and firm sources. */
    private record Cell(int endStep, double hours, double netKw, List<Source> sources) {}

    private final Park park;
    private final OutageReserve reserve;
    private final BackupSupply supply;
    private final List<Cell> cells = new ArrayList<>();
    private double netKwh;
    private double elapsedHours;

    Endurance(Park park, OutageReserve reserve) {
        this.park = park;
        this.reserve = reserve;
        this.supply = new BackupSupply(park, reserve);
    }

    @Override
    public void settled(SettledStep step) {
        Moment at = step.moment();
        netKwh += at.hours()
                * (reserve.criticalKw().at(at)
                        - park.devices().stream()
                                .flatMap(device -> device.asGenerator().stream())
                                .filter(source -> source.bus() == reserve.bus())
                                .mapToDouble(source -> source.availableKw(at))
                                .sum());
        elapsedHours += at.hours();
        if (elapsedHours > 1 - 1e-9) {
            cells.add(new Cell(step.step() + 1, elapsedHours, netKwh / elapsedHours, sources(at, step.states())));
            netKwh = 0;
            elapsedHours = 0;
        }
    }

    private List<Source> sources(Moment at, List<State> states) {
        Map<Integer, List<Source>> byBus = new TreeMap<>();
        supply.stores().forEach((d, store) -> {
            double usable = park.devices().get(d).usable().at(at);
            double out = store.discharge().efficiency();
            byBus.computeIfAbsent(store.bus(), bus -> new ArrayList<>())
                    .add(new Source(
                            usable * store.discharge().maxKw(),
                            Math.max(0, ((State.Level) states.get(d)).kwh() - store.minKwh()) * out,
                            usable * store.charge().maxKw(),
                            (store.maxKwh() - store.minKwh()) * out,
                            out * store.charge().efficiency()));
        });
        List<Source> sources = new ArrayList<>(byBus.getOrDefault(reserve.bus(), List.of()));
        supply.engines(at).stream()
                .collect(Collectors.groupingBy(BackupSupply.Engine::fuelBus, TreeMap::new, Collectors.toList()))
                .forEach((bus, engines) -> {
                    double kw = engines.stream()
                            .mapToDouble(BackupSupply.Engine::kw)
                            .sum();
                    double fuelPerKwh = kw > 0
                            ? engines.stream()
                                            .mapToDouble(engine -> engine.kw() * engine.fuelPerKwh())
                                            .sum()
                                    / kw
                            : 1;
                    double pipedKw = Math.min(
                            kw,
                            park.devices().stream()
                                            .mapToDouble(device -> supply.firmKw(device, bus, at))
                                            .sum()
                                    / fuelPerKwh);
                    List<Source> tanks = byBus.getOrDefault(bus, List.of());
                    sources.add(new Source(pipedKw, Double.POSITIVE_INFINITY, 0, 0, 1));
                    sources.add(new Source(
                            Math.min(
                                    kw - pipedKw,
                                    tanks.stream().mapToDouble(Source::kw).sum() / fuelPerKwh),
                            tanks.stream().mapToDouble(Source::kwh).sum() / fuelPerKwh,
                            0,
                            0,
                            1));
                });
        return sources;
    }

    /** The hours that the reserve is for. */
    public double targetHours() {
        return reserve.hours();
    }

    /** The steps at whose start the grid is taken to fail. */
    public int[] steps() {
        return cells.stream().mapToInt(Cell::endStep).toArray();
    }

    /** For each of {@link #steps}, the hours for which the load is carried. */
    public double[] hours() {
        return IntStream.range(0, cells.size()).mapToDouble(this::hoursAfter).toArray();
    }

    private double hoursAfter(int first) {
        List<Source> sources = cells.get(first).sources();
        double[] kwh = sources.stream().mapToDouble(Source::kwh).toArray();
        double hours = 0;
        for (int next = first + 1; hours < MOST_HOURS; next++) {
            Cell cell = cells.get(next % cells.size());
            double needKw = cell.netKw()
                    - sources.stream()
                            .filter(source -> Double.isInfinite(source.kwh()))
                            .mapToDouble(Source::kw)
                            .sum();
            double lasted = needKw > 0
                    ? draw(sources, kwh, needKw, cell.hours())
                    : charge(sources, kwh, -Math.min(0, cell.netKw()), cell.hours());
            hours += lasted;
            if (lasted < cell.hours() - 1e-9) {
                break;
            }
        }
        return Math.min(MOST_HOURS, hours);
    }

    private static double charge(List<Source> sources, double[] kwh, double surplusKw, double hours) {
        double leftKw = surplusKw;
        for (int s = 0; s < kwh.length; s++) {
            Source source = sources.get(s);
            double kw = Math.min(
                    Math.min(leftKw, source.chargeKw()),
                    Math.max(0, source.mostKwh() - kwh[s]) / source.efficiency() / hours);
            kwh[s] += kw * hours * source.efficiency();
            leftKw -= kw;
        }
        return hours;
    }

    /** Takes some power for up to some hours, and returns for how long it could be had. */
    private static double draw(List<Source> sources, double[] kwh, double needKw, double hours) {
        // Those that would last longest at full power give all they can. The rest run out together.
        int[] order = IntStream.range(0, kwh.length)
                .filter(s ->
                        Double.isFinite(kwh[s]) && kwh[s] > 0 && sources.get(s).kw() > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(s -> -kwh[s] / sources.get(s).kw()))
                .mapToInt(Integer::intValue)
                .toArray();
        double leftKw = needKw;
        double leftKwh = Arrays.stream(order).mapToDouble(s -> kwh[s]).sum();
        double lasts = 0;
        for (int s : order) {
            if (kwh[s] / leftKwh * leftKw <= sources.get(s).kw() + 1e-4) {
                lasts = leftKwh / leftKw;
                break;
            }
            leftKw -= sources.get(s).kw();
            leftKwh -= kwh[s];
        }
        double given = Math.min(hours, lasts);
        for (int s : order) {
            kwh[s] -= given > 0 ? given * Math.min(sources.get(s).kw(), kwh[s] / lasts) : 0;
        }
        return given;
    }
}
