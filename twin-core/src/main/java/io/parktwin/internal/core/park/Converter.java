package io.parktwin.internal.core.park;

import io.parktwin.internal.core.series.Moment;
import io.parktwin.internal.core.series.Value;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Turns energy of one bus into energy of others. All figures are for one unit and refer to its rated flow.
 *
 * @param modes the alternatives of a unit; a converter without named modes has one
 * @param usable the share of its capacity that derating and outages leave
 */
public record Converter(
        String name,
        int[] ports,
        int units,
        List<Mode> modes,
        Commitment commitment,
        double rampKwPerHour,
        Initial initial,
        Value usable,
        Pollution pollution)
        implements Device {

    /**
     * One way of running. Buses are given as indexes into the converter's ports.
     *
     * @param points at least two, by rising rated flow
     * @param auxiliary by port, kW also drawn per kW in
     * @param curved whether the points are samples of a smooth curve
     */
    public record Mode(
            String name,
            int inputPort,
            int ratedPort,
            double minKw,
            List<Point> points,
            List<Value> auxiliary,
            Value costPerKwh,
            double co2KgPerKwh,
            boolean curved) {

        public double maxKw() {
            return points.get(points.size() - 1).ratedKw();
        }

        boolean feeds(int port) {
            return points.stream().anyMatch(point -> !point.outputs().get(port).equals(Value.ZERO));
        }

        boolean draws(int port) {
            return port == inputPort || (!auxiliary.get(port).equals(Value.ZERO) && !feeds(port));
        }
    }

    /** A point of the part-load curve, with the kW out per kW in for each port. */
    public record Point(double ratedKw, List<Value> outputs) {}

    /** The rules for switching a unit. A start from fully cold costs {@code coldCost} more than a hot one. */
    public record Commitment(
            boolean mustRun,
            long minUpSeconds,
            long minDownSeconds,
            double startCost,
            double coldCost,
            long coolingSeconds) {
        /** Liu et al. (2022), equation 32. */
        public double extraForCooling(long offSeconds) {
            return coldCost == 0 ? 0 : -coldCost * StrictMath.expm1(-(double) offSeconds / (double) coolingSeconds);
        }

        public double startCostAfter(long offSeconds) {
            return startCost + extraForCooling(offSeconds);
        }
    }

    /** A unit before the first step. {@code kw} is NaN where it is not given. */
    public record Initial(boolean running, long sinceSeconds, double kw) {}

    @Override
    public boolean switches() {
        return !commitment.mustRun()
                && (highestMinimumKw() > 0
                        || commitment.minUpSeconds() > 0
                        || commitment.minDownSeconds() > 0
                        || commitment.startCost() + commitment.coldCost() > 0);
    }

    @Override
    public int controls() {
        return steeredAsOne() ? Math.min(1, units) : units;
    }

    public double highestMinimumKw() {
        double highest = 0;
        for (Mode mode : modes) {
            highest = Math.max(highest, mode.minKw());
        }
        return highest;
    }

    /** Whether all units share one set-point. Linear units that never switch do best by sharing the load equally. */
    public boolean steeredAsOne() {
        return !switches()
                && modes.size() == 1
                && modes.get(0).points().size() == 2
                && modes.get(0).points().get(0).ratedKw() == 0;
    }

    /** Port 0 is the first mode's input, so the first output is port 1. */
    @Override
    public int mainPort() {
        return Math.min(1, ports.length - 1);
    }

    /** Whether none of its figures follows a series. */
    public boolean isSteady() {
        return usable.isConstant()
                && modes.stream()
                        .allMatch(mode -> mode.costPerKwh().isConstant()
                                && mode.auxiliary().stream().allMatch(Value::isConstant)
                                && mode.points().stream()
                                        .flatMap(point -> point.outputs().stream())
                                        .allMatch(Value::isConstant));
    }

    @Override
    public boolean converts() {
        return true;
    }

    @Override
    public Optional<Converter> asConverter() {
        return Optional.of(this);
    }

    @Override
    public boolean isDispatchable() {
        return true;
    }

    @Override
    public List<String> modeNames() {
        return modes.stream().map(Mode::name).toList();
    }

    @Override
    public boolean isCommitted() {
        return !steeredAsOne();
    }

    @Override
    public double ratedKw() {
        double highest = 0;
        for (Mode mode : modes) {
            highest = Math.max(highest, mode.maxKw());
        }
        return units * highest;
    }

    @Override
    public long minimumSeconds() {
        return switches() ? Math.max(commitment.minUpSeconds(), commitment.minDownSeconds()) : 0;
    }

    @Override
    public long minDownSeconds() {
        return switches() ? commitment.minDownSeconds() : 0;
    }

    @Override
    public double startCost() {
        return switches() ? commitment.startCost() : 0;
    }

    @Override
    public boolean isPrompt() {
        return !(rampKwPerHour < modes.get(0).maxKw());
    }

    @Override
    public int ratedPort() {
        return modes.get(0).ratedPort();
    }

    @Override
    public int inputPort(int mode) {
        return modes.get(mode).inputPort();
    }

    @Override
    public double convertedKw(List<Moment> moments) {
        Mode mode = modes().get(0);
        List<Value> outputs = mode.points().get(mode.points().size() - 1).outputs();
        return units()
                * mode.maxKw()
                * moments.stream()
                        .mapToDouble(at -> outputs.get(mainPort()).at(at)
                                / (mode.ratedPort() == mode.inputPort()
                                        ? 1
                                        : outputs.get(mode.ratedPort()).at(at)))
                        .average()
                        .orElse(0);
    }

    @Override
    public List<Route> routes() {
        return modes.stream()
                .map(mode -> new Route(buses(mode::draws), buses(mode::feeds)))
                .toList();
    }

    private List<Integer> buses(IntPredicate byPort) {
        return IntStream.range(0, ports.length)
                .filter(byPort)
                .mapToObj(port -> ports[port])
                .toList();
    }

    @Override
    public DoubleStream prices(Moment at, double carbonPrice) {
        return modes.stream()
                .mapToDouble(mode -> Math.abs(mode.costPerKwh().at(at))
                        + carbonPrice * Math.abs(mode.co2KgPerKwh())
                        + commitment.startCost() / Math.max(1, mode.maxKw()) / at.hours());
    }

    /** The range from 0 to 1 is split into one equal part for each mode. */
    @Override
    public Optional<SetPointRange> setPointRange() {
        return Optional.of(share -> {
            int index = Math.min(modes.size() - 1, (int) (share * modes.size()));
            Mode mode = modes.get(index);
            return new SetPointRange.Choice(
                    index, (share * modes.size() - index) * mode.maxKw() * units / controls(), mode.minKw());
        });
    }
}
