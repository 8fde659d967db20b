package io.parktwin.internal.core.physics;

import io.parktwin.internal.core.park.Building;
import io.parktwin.internal.core.park.Converter;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.EvFleet;
import io.parktwin.internal.core.park.Grid;
import io.parktwin.internal.core.park.Kinds;
import io.parktwin.internal.core.park.Load;
import io.parktwin.internal.core.park.OutageReserve;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.park.Quota;
import io.parktwin.internal.core.park.ShiftableLoad;
import io.parktwin.internal.core.park.Source;
import io.parktwin.internal.core.park.Storage;
import io.parktwin.internal.core.park.Vent;
import io.parktwin.internal.core.series.Moment;
import java.util.List;
import java.util.OptionalDouble;

/** The behaviour of one device. Every method is a pure function, so a step can be done again anywhere. */
public abstract class Physics {
    // The table only names the subclasses. None is initialised until a device is made.
    @SuppressWarnings("ClassInitializationDeadlock")
    static final Kinds<Device, Park, Physics> KINDS = new Kinds<Device, Park, Physics>()
            .with(Grid.class, GridPhysics::new)
            .with(Load.class, LoadPhysics::new)
            .with(Source.class, SourcePhysics::new)
            .with(Vent.class, (vent, park) -> new VentPhysics(vent))
            .with(Storage.class, (store, park) -> new StoragePhysics(store))
            .with(Converter.class, ConverterPhysics::new)
            .with(Quota.class, QuotaPhysics::new)
            .with(EvFleet.class, SessionPhysics::new)
            .with(ShiftableLoad.class, SessionPhysics::new)
            .with(Building.class, BuildingPhysics::new)
            .with(OutageReserve.class, ReservePhysics::new);

    private final int[] ports;

    Physics(Device device) {
        this.ports = device.ports();
    }

    /** The physics of each device of a park, in its order. */
    public static List<Physics> of(Park park) {
        return park.devices().stream().map(device -> KINDS.make(device, park)).toList();
    }

    /** As the devices really start. */
    public static List<State> initialStates(Park park) {
        return of(park.plant()).stream().map(Physics::initial).toList();
    }

    /** The bus of each port. */
    public final int[] ports() {
        return ports;
    }

    public State initial() {
        return State.NONE;
    }

    public final Offer offer(Moment now, State state) {
        return new Offer(state, controls(now, state));
    }

    /** Follows the set-points, one for each control, as far as the device's limits let it. */
    public final Flow apply(Moment now, State state, List<SetPoint> asked) {
        return apply(now, offer(now, state), asked);
    }

    /** The same, from the offer that it made for this moment. */
    public final Flow apply(Moment now, Offer offer, List<SetPoint> asked) {
        State state = offer.state();
        List<Control> controls = offer.controls();
        SetPoint[] reached = new SetPoint[controls.size()];
        double[] kw = new double[ports.length];
        List<SetPoint> allowed = withinJointLimit(now, controls, asked);
        for (int c = 0; c < reached.length; c++) {
            Control control = controls.get(c);
            reached[c] = control.nearest(allowed.get(c));
            if (reached[c].running()) {
                Band band = control.band(reached[c]);
                for (int port = 0; port < kw.length; port++) {
                    kw[port] += band.flowKw(port, reached[c].kw());
                }
            }
        }
        List<SetPoint> points = List.of(reached);
        return new Flow(kw, points, next(now, state, points));
    }

    /** The set-points, cut back if its controls share a limit that they would exceed. */
    public List<SetPoint> withinJointLimit(Moment now, List<Control> controls, List<SetPoint> asked) {
        return asked;
    }

    /** The state that a gauge shows: a store's kWh, or a building's temperature. */
    public State gauged(double reading) {
        return new State.Level(reading);
    }

    /** The step of a real device that was given set-points and reported its flows by port.
     *
     * @param gauge a store's measured level at the end of the step, or NaN to work it out
     */
    public final Flow metered(Moment now, State state, List<SetPoint> asked, double[] kw, double gauge) {
        List<SetPoint> reached = reachedWith(apply(now, state, asked), kw);
        return new Flow(kw, reached, Double.isNaN(gauge) ? next(now, state, reached) : atLevel(now, state, gauge));
    }

    /**
     * The step of a device from its meters. Unlike {@link #metered}, it takes NaN for a port without a meter, and no
     * set-points where they are not known. An import, a discharge and a load's draw are positive; other signs do not matter.
     */
    public Flow measured(Moment now, State state, List<SetPoint> asked, double[] kw, double gauge) {
        return metered(now, state, List.of(SetPoint.of(0)), kw, gauge);
    }

    /** The step of a device: what its meters say, and for the rest what its model did with the set-points. */
    public final Flow observed(Moment now, State state, List<SetPoint> asked, Flow modelled, Measurement meters) {
        return meters.isEmpty()
                ? modelled
                : measured(now, state, asked, meters.hasPower() ? meters.kw() : modelled.kw(), meters.gauge());
    }

    /** What counts as unserved in a step that its meters gave. */
    public double unservedAsMeasuredKw(Moment now, Flow flow) {
        return unservedKw(now, flow);
    }

    /** The state of a store that ends a step at a level. */
    State atLevel(Moment now, State before, double kwh) {
        return before;
    }

    /** Where the controls stood, if these flows were measured in place of the expected ones. */
    List<SetPoint> reachedWith(Flow expected, double[] kw) {
        return List.of(SetPoint.of(kw[0]));
    }

    public abstract Bill bill(Moment now, State before, Flow flow);

    /**
     * For a grid within a step: its offer, in which import is dearer where it would take the mean of the billing interval above a
     * peak. It counts what the interval has used already.
     *
     * @param peakKw the peak to defend, if that is higher than the one billed so far
     * @param leastSeconds what is left to spare or to make up is spread over at least this long, so that an interval's end is calm
     */
    public Offer defending(Moment now, State state, double peakKw, double leastSeconds) {
        return offer(now, state);
    }

    /** For a grid: its state if it imported some kW in the seconds before a step, which the twin did not see. */
    public State afterUnseen(Moment now, State state, long seconds, double kw) {
        return state;
    }

    /** For a grid: the highest mean import that the month is billed for so far, if its tariff bills one. */
    public OptionalDouble billedKw(Moment now, State state) {
        return OptionalDouble.empty();
    }

    /** For a grid: its demand charges at a moment, in the tariff's order, if it imports nothing more until then. */
    public List<PeakCharge> peakCharges(Moment at, State state) {
        return List.of();
    }

    /** Whether its step follows from the other devices' steps, through {@link #counted}. */
    public boolean countsOthers() {
        return false;
    }

    /** The step of a device that counts what the others did, given the CO2 of the whole park and each device's flow. */
    public Flow counted(Moment now, State before, double co2Kg, Flow[] flows) {
        throw new IllegalStateException("it does not count other devices");
    }

    /** For a device that converts: the last band of each mode, whose upper end is full load. */
    public List<Band> fullLoad(Moment now) {
        return List.of();
    }

    /** The demand that was neither served nor shed by agreement. */
    public double unservedKw(Moment now, Flow flow) {
        return 0;
    }

    abstract List<Control> controls(Moment now, State state);

    State next(Moment now, State state, List<SetPoint> reached) {
        return state;
    }
}
