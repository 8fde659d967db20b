package io.parktwin.internal.planning.evaluation;

import static java.util.Objects.requireNonNull;

import io.parktwin.internal.core.ledger.RenewableShare;
import io.parktwin.internal.core.ledger.SettledStep;
import io.parktwin.internal.core.ledger.StepListener;
import io.parktwin.internal.core.ledger.Totals;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.Park;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The usual performance indicators of an integrated energy system. A ratio of 0 to 0 is NaN. */
public final class Indicators implements StepListener {
    /** The energies that are summed for each carrier. */
    private enum Sum {
        LOAD,
        IMPORT,
        EXPORT,
        RENEWABLE,
        FIRM,
        SUPPLIED
    }

    private static final double ROUNDING_KW = 1e-3;

    private final Park park;
    private final Totals totals;
    private final RenewableShare renewables;
    private final Map<String, double[]> sums = new TreeMap<>();
    private final Map<String, Map<String, Double>> converted = new TreeMap<>();
    private double curtailedKwh;
    private double overloadKwh;
    private double overloadKw;
    private int steps;
    private int estimatedSteps;

    public Indicators(Park park) {
        this.park = park;
        this.totals = new Totals(park);
        this.renewables = new RenewableShare(park);
        park.buses().forEach(bus -> sums.put(bus.carrier(), new double[Sum.values().length]));
    }

    @Override
    public void settled(SettledStep step) {
        totals.settled(step);
        renewables.settled(step);
        double hours = step.moment().hours();
        steps++;
        estimatedSteps += step.estimated().isEmpty() ? 0 : 1;
        for (int d = 0; d < park.devices().size(); d++) {
            Device device = park.devices().get(d);
            double[] kw = step.entries().get(d).flow().kw();
            device.asDemand().ifPresent(load -> add(load.bus(), Sum.LOAD, -kw[0] * hours));
            device.asFlexible().ifPresent(load -> add(load.bus(), Sum.LOAD, -kw[0] * hours));
            device.asTrader()
                    .ifPresent(grid -> add(grid.bus(), kw[0] > 0 ? Sum.IMPORT : Sum.EXPORT, Math.abs(kw[0]) * hours));
            device.asTrader().ifPresent(grid -> {
                double beyondKw = Math.abs(kw[0])
                        - (kw[0] > 0 ? grid.imports() : grid.exports()).maxKw().at(step.moment());
                if (beyondKw > ROUNDING_KW) {
                    overloadKwh += beyondKw * hours;
                    overloadKw = Math.max(overloadKw, beyondKw);
                }
            });
            device.asGenerator().ifPresent(source -> {
                add(source.bus(), source.isRenewable() ? Sum.RENEWABLE : Sum.FIRM, kw[0] * hours);
                curtailedKwh +=
                        source.isRenewable() ? Math.max(0, source.availableKw(step.moment()) - kw[0]) * hours : 0;
            });
            if (device.converts()) {
                convert(device, kw, hours);
            }
        }
    }

    /** Attributes a converter's outputs to its inputs in proportion. Flow within one carrier is not conversion. */
    private void convert(Device converter, double[] kw, double hours) {
        double drawnKw = Arrays.stream(kw).filter(flow -> flow < 0).sum();
        for (int out = 0; out < kw.length; out++) {
            for (int in = 0; kw[out] > 0 && in < kw.length; in++) {
                if (kw[in] < 0
                        && !carrier(converter.ports()[in])
                                .equals(carrier(converter.ports()[out]))) {
                    double kwh = kw[out] * hours * kw[in] / drawnKw;
                    add(converter.ports()[out], Sum.SUPPLIED, kwh);
                    converted
                            .computeIfAbsent(carrier(converter.ports()[out]), key -> new TreeMap<>())
                            .merge(carrier(converter.ports()[in]), kwh, Double::sum);
                }
            }
        }
    }

    private String carrier(int bus) {
        return park.buses().get(bus).carrier();
    }

    @SuppressWarnings("EnumOrdinal")
    private void add(int bus, Sum sum, double kwh) {
        requireNonNull(sums.get(carrier(bus)))[sum.ordinal()] += kwh;
    }

    @SuppressWarnings("EnumOrdinal")
    private double sum(String carrier, Sum... kinds) {
        double[] own = sums.getOrDefault(carrier, new double[Sum.values().length]);
        return Stream.of(kinds).mapToDouble(kind -> own[kind.ordinal()]).sum();
    }

    private double ofAll(Sum... kinds) {
        return sums.keySet().stream()
                .mapToDouble(carrier -> sum(carrier, kinds))
                .sum();
    }

    public int steps() {
        return steps;
    }

    public Totals totals() {
        return totals;
    }

    /** By their names in the summary. */
    public Map<String, Double> figures() {
        String power = "electricity";
        Map<String, Double> figures = new LinkedHashMap<>();
        figures.put(
                "efficiency",
                ofAll(Sum.LOAD)
                        / (ofAll(Sum.IMPORT, Sum.FIRM) + (RenewableShare.PRIMARY - 1) * sum(power, Sum.IMPORT)));
        figures.put("grid_integration", sum(power, Sum.IMPORT) / sum(power, Sum.LOAD));
        figures.put("net_interaction", sum(power, Sum.IMPORT, Sum.EXPORT) / sum(power, Sum.LOAD));
        figures.put("renewable_index", sum(power, Sum.RENEWABLE) / sum(power, Sum.LOAD));
        figures.put("renewable_share", renewables.renewableKwh() / renewables.loadKwh());
        figures.put("import_fluctuation_kw", totals.imports().fluctuationKw());
        figures.put("peak_import_kw", totals.imports().peakKw());
        figures.put(
                "conversion_loss_kwh",
                lossesKwh().values().stream().mapToDouble(Double::doubleValue).sum());
        figures.put("curtailed_kwh", curtailedKwh);
        figures.put("co2_kg", totals.bill().co2Kg());
        figures.put(
                "unexplained_kwh",
                IntStream.range(0, park.buses().size())
                        .mapToDouble(totals::unexplainedKwh)
                        .sum());
        if (overloadKw > 0) {
            figures.put("overload_kw", overloadKw);
            figures.put("overload_kwh", overloadKwh);
        }
        if (estimatedSteps > 0) {
            figures.put("estimated_share", (double) estimatedSteps / steps);
        }
        return figures;
    }

    /**
     * The coupling matrix, by output carrier and then input carrier: the kWh that converters deliver per kWh supplied
     * of the input carrier. The diagonal holds the share that loads use directly.
     */
    public Map<String, Map<String, Double>> coupling() {
        Map<String, Map<String, Double>> matrix = new TreeMap<>();
        for (String to : sums.keySet()) {
            for (String from : sums.keySet()) {
                double supplied = sum(from, Sum.IMPORT, Sum.RENEWABLE, Sum.FIRM, Sum.SUPPLIED);
                double kwh = to.equals(from)
                        ? sum(to, Sum.LOAD)
                        : converted.getOrDefault(to, Map.of()).getOrDefault(from, 0.0);
                matrix.computeIfAbsent(to, key -> new TreeMap<>()).put(from, supplied > 0 ? kwh / supplied : 0);
            }
        }
        return matrix;
    }

    /** By converter, its input less its output. A heat pump gives more than it draws, and counts as 0. */
    public Map<String, Double> lossesKwh() {
        Map<String, Double> losses = new LinkedHashMap<>();
        IntStream.range(0, park.devices().size()).forEach(d -> {
            Device converter = park.devices().get(d);
            if (converter.converts()) {
                losses.put(
                        converter.name(),
                        Math.max(
                                0,
                                IntStream.range(0, converter.ports().length)
                                        .mapToDouble(port -> totals.drawnKwh(d, port) - totals.fedKwh(d, port))
                                        .sum()));
            }
        });
        return losses;
    }

    /** By carrier, the bills of the devices on it. A converter belongs to its first output. */
    public Map<String, Double> costByNetwork() {
        Map<String, Double> costs = new TreeMap<>();
        for (int d = 0; d < park.devices().size(); d++) {
            Device device = park.devices().get(d);
            costs.merge(
                    device.ports().length == 0 ? device.type() : carrier(device.mainBus()),
                    totals.bill(d).total(park.carbonPrice()),
                    Double::sum);
        }
        for (int bus = 0; bus < park.buses().size(); bus++) {
            costs.merge(
                    carrier(bus),
                    (totals.unservedKwh(bus) + totals.spilledKwh(bus)) * park.unservedPrice(),
                    Double::sum);
        }
        return costs;
    }
}
