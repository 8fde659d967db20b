package io.parktwin.internal.core.park;

import io.parktwin.internal.core.series.Moment;
import io.parktwin.internal.core.series.Value;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/**
 * A device of one of the basic kinds. Other code asks it what it can do, and never which class it is. Capacities are
 * totals over all units, except in a {@link Converter}.
 */
public sealed interface Device permits Converter, Quota, OutageReserve, Device.OnOneBus {
    String name();

    /** The buses it is connected to, each once. Its flows come in this order. */
    int[] ports();

    /** The ways in which energy can pass through it. */
    List<Route> routes();

    /** What a kWh can cost or earn at it. A charge per kW or per start is spread over the moment. */
    DoubleStream prices(Moment at, double carbonPrice);

    /** Its kind, as park files name it. */
    default String type() {
        return getClass().getSimpleName().replaceAll("(?<=.)[A-Z]", "_$0").toLowerCase(Locale.ROOT);
    }

    default Pollution pollution() {
        return Pollution.NONE;
    }

    /** Present if it holds energy from one step to the next. */
    default Optional<Store> asStore() {
        return Optional.empty();
    }

    /** Present if it has a demand that can be shed. */
    default Optional<Demand> asDemand() {
        return Optional.empty();
    }

    /** Present if it has a demand that can be moved in time. */
    default Optional<Flexible> asFlexible() {
        return Optional.empty();
    }

    /** Present if that demand is for keeping a temperature. */
    default Optional<Building> asBuilding() {
        return Optional.empty();
    }

    /** Present if it has other devices hold energy back for a failure of the grid. */
    default Optional<OutageReserve> asReserve() {
        return Optional.empty();
    }

    /** The device as a dispatcher may see it in the step between two epoch seconds, without anything that it holds about later times. */
    default Device asKnownIn(long from, long to) {
        return this;
    }

    /** The device as a plan over long slots takes it. */
    default Device inOutline(long second) {
        return this;
    }

    /** Present if it gives energy without drawing on a bus. */
    default Optional<Generator> asGenerator() {
        return Optional.empty();
    }

    /** Present if it buys or sells energy, and so takes up what is left on its bus. */
    default Optional<Trader> asTrader() {
        return Optional.empty();
    }

    /** Present if it limits what other devices use in a year. */
    default Optional<Allowance> asAllowance() {
        return Optional.empty();
    }

    /** Whether it turns energy of one bus into energy of others. */
    default boolean converts() {
        return false;
    }

    /** Present if it does so along curves that can be fitted to measurements. */
    default Optional<Converter> asConverter() {
        return Optional.empty();
    }

    /** Whether it gets rid of a surplus on its bus. */
    default boolean dumps() {
        return false;
    }

    /**
     * Whether it is plant that takes a set-point, and so can be sized, driven as real hardware, or played by an FMU.
     */
    default boolean isDispatchable() {
        return false;
    }

    /** The share of its power that derating and outages leave, where its other figures do not have that in them. */
    default Value usable() {
        return Value.ONE;
    }

    /** How many set-points it takes. */
    default int controls() {
        return 1;
    }

    /** Its ways of running, of which each control is in one at a time. A single mode has an empty name. */
    default List<String> modeNames() {
        return List.of("");
    }

    /** Whether a schedule decides, for each control, if it runs and in which mode. */
    default boolean isCommitted() {
        return false;
    }

    /** Whether being on or off is a decision of its own, rather than just a flow above zero. */
    default boolean switches() {
        return false;
    }

    /** The highest set-point of dispatchable plant, over all its units; 0 for other devices. */
    default double ratedKw() {
        return 0;
    }

    /** The lowest set-point of dispatchable plant. It is below zero for a store. */
    default double lowestKw() {
        return 0;
    }

    /** The largest change of one unit's set-point in an hour. */
    default double rampKwPerHour() {
        return Double.POSITIVE_INFINITY;
    }

    /** The longest time for which a start or a stop binds one of its units. */
    default long minimumSeconds() {
        return 0;
    }

    /** For how long a unit that stops is out of reach. */
    default long minDownSeconds() {
        return 0;
    }

    /** What it costs to start a unit that has only just stopped. */
    default double startCost() {
        return 0;
    }

    /** Whether it can go from no load to full load within an hour. */
    default boolean isPrompt() {
        return true;
    }

    /**
     * Present if a heuristic search chooses this device's set-points. The rules set the others to balance the buses.
     */
    default Optional<SetPointRange> setPointRange() {
        return Optional.empty();
    }

    /** The port of the bus that it belongs to: its only one, or a converter's first output. */
    default int mainPort() {
        return 0;
    }

    default int mainBus() {
        return ports()[mainPort()];
    }

    /** The port whose flow its set-point refers to. */
    default int ratedPort() {
        return 0;
    }

    /** The port on which it takes in what it converts, in a mode; -1 if it does not convert. */
    default int inputPort(int mode) {
        return -1;
    }

    /** What it converts into its first output at full load, on average over some moments; 0 if it does not convert. */
    default double convertedKw(List<Moment> moments) {
        return 0;
    }

    /** The price per kWh if the device can supply regardless of the weather and other buses; otherwise empty. */
    default OptionalDouble firmPrice(Moment at, double carbonPrice) {
        return OptionalDouble.empty();
    }

    /** The revenue per kWh taken off the bus, if the device can take an unlimited amount. */
    default Optional<ToDoubleFunction<Moment>> unlimitedRevenue(double carbonPrice) {
        return Optional.empty();
    }

    /** Whether another version of this device takes the same set-points and keeps the same kind of state. */
    default boolean isInterchangeableWith(Device other) {
        return Arrays.equals(ports(), other.ports())
                && controls() == other.controls()
                && modeNames().size() == other.modeNames().size();
    }

    /** A device with a single connection. */
    sealed interface OnOneBus extends Device permits Grid, Load, Source, Vent, Storage, FlexibleDevice {
        int bus();

        @Override
        default int[] ports() {
            return new int[] {bus()};
        }
    }
}
