package io.parktwin.internal.files.parkfile;

import io.parktwin.internal.core.park.Converter;
import io.parktwin.internal.core.series.Value;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * One mode of a converter, for any capacity. Buses are given as indexes into the converter's ports.
 *
 * @param ownCapacityKw if the mode does not take the converter's
 * @param givenMinKw the key {@code min_kw}
 * @param points the part-load curve; with a smooth curve, only the first one's outputs count
 * @param firstOutputPort the output that a smooth curve refers to
 */
record ModeDesign(
        String name,
        int inputPort,
        int ratedPort,
        int firstOutputPort,
        OptionalDouble ownCapacityKw,
        OptionalDouble givenMinKw,
        List<LoadPoint> points,
        Optional<Smooth> smooth,
        List<Value> auxiliary,
        Value costPerKwh,
        double co2KgPerKwh) {
    /** A load as a share of capacity, with the kW out per kW in for each port. */
    record LoadPoint(double load, List<Value> outputs) {}

    /** A polynomial efficiency curve, and how finely it is sampled; see {@link LoadCurve#loads}. */
    record Smooth(LoadCurve curve, int segments, boolean fine) {}

    /** The lowest load of a smooth curve, as a share of capacity. */
    static double lowestLoad(OptionalDouble minKw, double capacityKw) {
        return minKw.stream()
                .map(kw -> kw / capacityKw)
                .filter(share -> share <= 1)
                .findFirst()
                .orElse(LoadCurve.USUAL_MINIMUM);
    }

    Converter.Mode at(double converterKw) {
        double capacity = ownCapacityKw.orElse(converterKw);
        List<LoadPoint> curve = smooth.map(given -> sampled(given, capacity)).orElse(points);
        List<Converter.Point> inKw = new ArrayList<>();
        curve.forEach(point -> inKw.add(new Converter.Point(point.load() * capacity, point.outputs())));
        if (inKw.size() == 1) {
            inKw.add(inKw.get(0));
        }
        return new Converter.Mode(
                name,
                inputPort,
                ratedPort,
                Math.max(givenMinKw.orElse(0), curve.get(0).load() * capacity),
                inKw,
                auxiliary,
                costPerKwh,
                co2KgPerKwh,
                smooth.isPresent());
    }

    private List<LoadPoint> sampled(Smooth given, double capacity) {
        return Arrays.stream(LoadCurve.loads(lowestLoad(givenMinKw, capacity), given.segments(), given.fine()))
                .mapToObj(load -> new LoadPoint(
                        load, atPartLoad(points.get(0).outputs(), given.curve().factor(load))))
                .toList();
    }

    /**
     * Scales the outputs for part load. The first output's efficiency follows the curve. For an engine, the energy lost
     * from that output goes to the others: a CHP at part load gives less electricity and more heat.
     */
    private List<Value> atPartLoad(List<Value> outputs, double factor) {
        if (factor == 1 || firstOutputPort < 0) {
            return outputs;
        }
        int first = firstOutputPort;
        double full = outputs.get(first).varies() ? 1 : outputs.get(first).constant();
        double others = full < 1 ? Math.max(0, 1 - full * factor) / (1 - full) : factor;
        return IntStream.range(0, outputs.size())
                .mapToObj(port -> outputs.get(port).times(Value.of(port == first ? factor : others)))
                .toList();
    }
}
