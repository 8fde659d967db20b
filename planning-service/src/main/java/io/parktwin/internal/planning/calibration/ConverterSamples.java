package io.parktwin.internal.planning.calibration;

import io.parktwin.internal.core.park.Converter;
import io.parktwin.internal.core.series.Value;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The cells in which one mode of a converter ran steadily, with its input and some outputs measured. */
final class ConverterSamples {
    /** Below this share of its capacity it is at standstill, or ran for only a part of the time. */
    private static final double LEAST_LOAD = 0.08;

    private static final int MOST_SAMPLES = 4000;

    /** The higher heating value of natural gas over its lower one, which is the most that a condensing boiler reaches. */
    private static final double CONDENSING_LIMIT = 1.11;

    final Converter converter;
    final Converter.Mode mode;

    /** The ports of the outputs that are measured. */
    final int[] outputs;

    final int[] cells;
    private final Observations seen;
    private final int device;
    private final Optional<Value> sourceC;

    ConverterSamples(Observations seen, int device, Converter converter, Converter.Mode mode, Optional<Value> sourceC) {
        this.seen = seen;
        this.device = device;
        this.converter = converter;
        this.mode = mode;
        this.sourceC = sourceC;
        this.outputs = allOutputs()
                .filter(port ->
                        seen.hasFlow(device, port) && mode.auxiliary().get(port).equals(Value.ZERO))
                .toArray();
        this.cells = Observations.thinned(
                IntStream.range(0, seen.size()).filter(this::isSteady).toArray(), MOST_SAMPLES);
    }

    IntStream allOutputs() {
        return outputsOf(mode);
    }

    private IntStream outputsOf(Converter.Mode one) {
        return IntStream.range(0, converter.ports().length)
                .filter(port -> !one.points()
                        .get(one.points().size() - 1)
                        .outputs()
                        .get(port)
                        .equals(Value.ZERO));
    }

    /** A cell in which another mode gave something too is no sample of this one. */
    boolean isSteady(int cell) {
        double least = Math.max(LEAST_LOAD * mode.maxKw(), 0.9 * mode.minKw());
        return kw(mode.ratedPort(), cell) >= least
                && kw(mode.ratedPort(), cell) < 3 * converter.ratedKw()
                && kw(mode.inputPort(), cell) > 0
                && Arrays.stream(outputs)
                        .allMatch(port -> kw(port, cell) > 0 && stated(port, condition(cell, mode.maxKw())) > 0)
                && converter.modes().stream()
                        .flatMapToInt(this::outputsOf)
                        .filter(port -> port != mode.inputPort() && allOutputs().noneMatch(own -> own == port))
                        .noneMatch(port -> kw(port, cell) > 0.02 * mode.maxKw());
    }

    double kw(int port, int cell) {
        return Math.abs(seen.kw(device, port, cell));
    }

    double celsius(int cell) {
        return sourceC.map(source -> source.at(seen.at(cell))).orElse(Double.NaN);
    }

    /** The fewest units that can give the flow are taken to share it. */
    EfficiencyShape.Condition condition(int cell, double unitKw) {
        double units = Math.max(1, Math.min(converter.units(), Math.ceil(kw(mode.ratedPort(), cell) / unitKw - 0.05)));
        return new EfficiencyShape.Condition(seen.at(cell), kw(mode.ratedPort(), cell) / units / unitKw, celsius(cell));
    }

    /** The park file's kW out on a port for each kW in. */
    double stated(int port, EfficiencyShape.Condition condition) {
        List<Converter.Point> points = mode.points();
        double[] ratedKw = points.stream().mapToDouble(Converter.Point::ratedKw).toArray();
        double kw = Math.max(Math.max(1e-9, ratedKw[0]), Math.min(1, condition.load()) * mode.maxKw());
        IntToDoubleFunction inputKw = k -> ratedKw[k]
                / (mode.ratedPort() == mode.inputPort()
                        ? 1
                        : points.get(k).outputs().get(mode.ratedPort()).at(condition.at()));
        return EfficiencyShape.between(
                        ratedKw,
                        k -> inputKw.applyAsDouble(k)
                                * points.get(k).outputs().get(port).at(condition.at()),
                        kw)
                / EfficiencyShape.between(ratedKw, inputKw, kw);
    }

    /** Whether a device that loses energy mostly seems to gain it, or a heat pump to give less than it takes. */
    boolean lookSwapped() {
        long odd = Arrays.stream(cells)
                .filter(cell -> {
                    double stated = Arrays.stream(outputs)
                            .mapToDouble(port -> stated(port, condition(cell, mode.maxKw())))
                            .sum();
                    double measured = Arrays.stream(outputs)
                                    .mapToDouble(port -> kw(port, cell))
                                    .sum()
                            / kw(mode.inputPort(), cell);
                    return stated <= 1 ? measured > CONDENSING_LIMIT : stated > 2 && measured < 1;
                })
                .count();
        return 2 * odd > cells.length;
    }

    boolean followsASeries() {
        return mode.points().stream().flatMap(point -> point.outputs().stream()).anyMatch(value -> !value.isConstant());
    }

    /** Whether the park file gives it points of its own. */
    boolean hasPartLoad() {
        return !mode.curved()
                && (mode.points().size() > 2
                        || mode.points().get(0).ratedKw() > 0
                        || !mode.points()
                                .get(0)
                                .outputs()
                                .equals(mode.points().get(1).outputs()));
    }

    int[] blocks() {
        return Arrays.stream(cells).map(seen::block).toArray();
    }
}
