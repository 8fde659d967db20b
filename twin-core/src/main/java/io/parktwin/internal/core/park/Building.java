package io.parktwin.internal.core.park;

import io.parktwin.internal.core.series.Moment;
import io.parktwin.internal.core.series.Value;
import java.util.Optional;
import java.util.stream.DoubleStream;

/**
 * A building as one mass that loses heat to the air outside. Its bus heats it, or cools it. The other side of the comfort band is not its
 * concern: a heated building that would pass {@code maxC} opens its windows.
 *
 * @param sign 1 if what it draws heats it, and -1 if that cools it
 * @param gainsKw from people, machines and the sun
 * @param initialC NaN for the edge of the band that it has to be kept from
 */
public record Building(
        String name,
        int bus,
        int sign,
        double capacityKwhPerK,
        double lossKwPerK,
        Value outdoorC,
        Value gainsKw,
        Value minC,
        Value maxC,
        double maxKw,
        double initialC,
        Value usable)
        implements FlexibleDevice {
    @Override
    public Optional<Building> asBuilding() {
        return Optional.of(this);
    }

    public Building with(double otherCapacity, double otherLoss, Value otherGains) {
        return new Building(
                name, bus, sign, otherCapacity, otherLoss, outdoorC, otherGains, minC, maxC, maxKw, initialC, usable);
    }

    /** The temperature that it takes energy to keep. */
    public double neededC(Moment at) {
        return (sign > 0 ? minC : maxC).at(at);
    }

    /** The other edge of the band. */
    public double furthestC(Moment at) {
        return sign * Math.max(sign * neededC(at), sign * (sign > 0 ? maxC : minC).at(at));
    }

    /** The share of its distance from the steady temperature that is left after some time. */
    public double retention(double hours) {
        return StrictMath.exp(-lossKwPerK * hours / capacityKwhPerK);
    }

    /** Where it would settle with no energy from its bus. */
    public double freeC(Moment at) {
        return outdoorC.at(at) + gainsKw.at(at) / lossKwPerK;
    }

    /** The temperature after a moment in which it draws some power, whatever the band. */
    public double celsiusAfter(double celsius, double kw, Moment at) {
        double steadyC = freeC(at) + sign * kw / lossKwPerK;
        return steadyC + retention(at.hours()) * (celsius - steadyC);
    }

    /** The power that brings it nearest to a temperature by the end of a moment. */
    public double kwToReach(double targetC, double celsius, Moment at) {
        double kw = sign * (targetC - celsiusAfter(celsius, 0, at)) * lossKwPerK / (1 - retention(at.hours()));
        return Math.max(0, Math.min(mostKw(at), kw));
    }

    /** A temperature, or where it begins if there is none yet. */
    public double orInitial(double celsius, Moment at) {
        return Double.isNaN(celsius) ? neededC(at) : celsius;
    }

    @Override
    public double mostKw(Moment at) {
        return maxKw * usable.at(at);
    }

    @Override
    public double ratedKw() {
        return maxKw;
    }

    @Override
    public DoubleStream prices(Moment at, double carbonPrice) {
        return DoubleStream.empty();
    }
}
