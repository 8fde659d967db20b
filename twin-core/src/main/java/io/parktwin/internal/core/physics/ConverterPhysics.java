package io.parktwin.internal.core.physics;

import io.parktwin.internal.core.park.Converter;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.series.Moment;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A converter has one control for each unit, or one for all if they are steered as one. */
public final class ConverterPhysics extends Physics {
    /** A schedule ramps down to exactly the flow that allows a stop; its rounding must not forbid the stop. */
    private static final double ROUNDING_KW = 1e-5;

    private final Converter converter;
    private final double carbonPrice;
    private final boolean switches;
    private final int controls;
    private final int unitsPerControl;

    /** The curves of all modes, where they follow no series. */
    private final @Nullable List<Band> steadyCurves;

    /** The same, by mode and before any derating. */
    private final @Nullable List<List<Band>> steadyFullCurves;

    public ConverterPhysics(Converter converter, Park park) {
        super(converter);
        this.converter = converter;
        this.carbonPrice = park.carbonPrice();
        this.switches = converter.switches();
        this.controls = converter.controls();
        this.unitsPerControl = converter.units() / Math.max(1, controls);
        Moment any = new Moment(0, 1, 0, new double[0]);
        this.steadyFullCurves = converter.isSteady()
                ? IntStream.range(0, converter.modes().size())
                        .mapToObj(mode -> List.copyOf(workOutCurve(mode, any)))
                        .toList()
                : null;
        this.steadyCurves = steadyFullCurves == null ? null : curves(any);
    }

    public Converter converter() {
        return converter;
    }

    @Override
    public State initial() {
        Converter.Initial initial = converter.initial();
        boolean running = initial.running() || !switches;
        double kw = running ? initial.kw() * unitsPerControl : 0;
        return new State.Units(Collections.nCopies(controls, new State.Unit(running, initial.sinceSeconds(), kw)));
    }

    /** Whether derating or an outage reduces the capacity. The downward ramp limit then does not apply. */
    public boolean isDerated(Moment now) {
        return converter.usable().at(now) < 1;
    }

    /** Whether derating leaves too little capacity to run at all. This overrides must-run and the minimum up time. */
    public boolean isOut(Moment now) {
        return isDerated(now) && converter.modes().stream().noneMatch(mode -> canRun(mode, now));
    }

    private boolean canRun(Converter.Mode mode, Moment now) {
        double usable = converter.usable().at(now);
        return usable > 0 && usable * mode.maxKw() >= mode.minKw();
    }

    /** What derating leaves of a mode's curve. A unit that cannot be switched off stands at no flow while it is out. */
    public List<Band> curve(int modeIndex, Moment now) {
        List<Band> full = fullCurve(modeIndex, now);
        if (!isDerated(now)) {
            return full;
        } else if (canRun(converter.modes().get(modeIndex), now)) {
            return reachable(
                    full,
                    0,
                    converter.usable().at(now) * full.get(full.size() - 1).toKw());
        }
        double[] none = new double[ports().length];
        return !switches && modeIndex == 0 && isOut(now)
                ? List.of(new Band(Band.Role.CONVERT, 0, 0, 0, none, none, 0))
                : List.of();
    }

    /** The whole part-load curve of one control in a mode, from its minimum up. */
    public List<Band> fullCurve(int modeIndex, Moment now) {
        return steadyFullCurves != null ? steadyFullCurves.get(modeIndex) : workOutCurve(modeIndex, now);
    }

    private List<Band> workOutCurve(int modeIndex, Moment now) {
        Converter.Mode mode = converter.modes().get(modeIndex);
        double cost = mode.costPerKwh().at(now)
                + carbonPrice * mode.co2KgPerKwh()
                + converter.pollution().costPerKwh();
        int segments = mode.points().size() - 1;
        List<Band> bands = new ArrayList<>(segments);
        for (int k = 0; k < segments; k++) {
            Converter.Point low = mode.points().get(k);
            Converter.Point high = mode.points().get(k + 1);
            if (high.ratedKw() <= mode.minKw() && k < segments - 1) {
                continue;
            }
            double width = high.ratedKw() - low.ratedKw();
            double[] fixed = new double[ports().length];
            double[] slope = new double[ports().length];
            for (int port = 0; port < slope.length; port++) {
                double lowShare = flowPerRatedKw(mode, low, port, now);
                double highShare = flowPerRatedKw(mode, high, port, now);
                slope[port] = width == 0 ? highShare : highShare + (highShare - lowShare) * low.ratedKw() / width;
                fixed[port] = (lowShare - slope[port]) * low.ratedKw() * unitsPerControl;
            }
            bands.add(new Band(
                    Band.Role.CONVERT,
                    modeIndex,
                    Math.max(low.ratedKw(), mode.minKw()) * unitsPerControl,
                    high.ratedKw() * unitsPerControl,
                    fixed,
                    slope,
                    cost));
        }
        return bands;
    }

    @Override
    public List<Band> fullLoad(Moment now) {
        List<Band> last = new ArrayList<>(converter.modes().size());
        for (int mode = 0; mode < converter.modes().size(); mode++) {
            List<Band> curve = fullCurve(mode, now);
            last.add(curve.get(curve.size() - 1));
        }
        return last;
    }

    private static double flowPerRatedKw(Converter.Mode mode, Converter.Point point, int port, Moment now) {
        double perKwIn = point.outputs().get(port).at(now)
                - mode.auxiliary().get(port).at(now)
                - (port == mode.inputPort() ? 1 : 0);
        return mode.ratedPort() == mode.inputPort()
                ? perKwIn
                : perKwIn / point.outputs().get(mode.ratedPort()).at(now);
    }

    /** The largest change of a running control from the moment before. */
    public double rampKw(Moment now) {
        return converter.rampKwPerHour() * unitsPerControl * now.hours();
    }

    /** The flow that a start may jump to, and a stop may drop from. */
    public double jumpKw(Moment now) {
        return Math.max(rampKw(now), converter.highestMinimumKw() * unitsPerControl);
    }

    /**
     * The flow that the ramp limit starts from. For a unit outside its range, it is moved near enough that the unit can
     * get back into range in one step.
     */
    public double rampOriginKw(State.Unit unit, Moment now) {
        double lowest = Double.POSITIVE_INFINITY;
        double highest = 0;
        for (Converter.Mode mode : converter.modes()) {
            lowest = Math.min(lowest, mode.minKw() * unitsPerControl);
            highest = Math.max(highest, mode.maxKw() * unitsPerControl);
        }
        if (!unit.running()) {
            return 0;
        }
        double kw = Math.abs(unit.kw() - jumpKw(now)) <= ROUNDING_KW ? jumpKw(now) : unit.kw();
        return Math.max(lowest - rampKw(now), Math.min(highest + rampKw(now), kw));
    }

    @Override
    List<Control> controls(Moment now, State state) {
        List<Band> curves = steadyCurves != null ? steadyCurves : curves(now);
        List<Control> result = new ArrayList<>(controls);
        for (State.Unit unit : ((State.Units) state).units()) {
            result.add(control(unit, curves, now));
        }
        return result;
    }

    private List<Band> curves(Moment now) {
        List<Band> curves = new ArrayList<>();
        for (int mode = 0; mode < converter.modes().size(); mode++) {
            curves.addAll(curve(mode, now));
        }
        return List.copyOf(curves);
    }

    private Control control(State.Unit unit, List<Band> curves, Moment now) {
        Converter.Commitment rules = converter.commitment();
        if (curves.isEmpty() || (switches && !unit.running() && unit.sinceSeconds() < rules.minDownSeconds())) {
            return new Control(List.of(), true, 0, Limit.NONE, curves.isEmpty() ? Limit.OUTAGE : Limit.MIN_DOWN);
        }
        boolean derated = isDerated(now);
        double origin = rampOriginKw(unit, now);
        boolean rampLimited = !Double.isNaN(origin) && Double.isFinite(converter.rampKwPerHour());
        double low = rampLimited && unit.running() && !derated ? origin - rampKw(now) : 0;
        double high = !rampLimited ? Double.POSITIVE_INFINITY : unit.running() ? origin + rampKw(now) : jumpKw(now);
        Limit lower = rules.mustRun() ? Limit.MUST_RUN : switches ? Limit.MINIMUM : Limit.NONE;
        boolean mayStop = switches;
        if (switches && unit.running() && unit.sinceSeconds() < rules.minUpSeconds()) {
            mayStop = false;
            lower = Limit.MIN_UP;
        } else if (switches && rampLimited && !derated && origin > jumpKw(now)) {
            mayStop = false;
            lower = Limit.RAMP;
        }
        List<Band> bands = rampLimited ? reachable(curves, low, high) : curves;
        return new Control(
                bands,
                mayStop,
                unit.running() ? 0 : rules.startCostAfter(unit.sinceSeconds()),
                low > curves.get(0).fromKw() ? Limit.RAMP : lower,
                high < curves.get(curves.size() - 1).toKw() ? Limit.RAMP : derated ? Limit.OUTAGE : Limit.CAPACITY);
    }

    private static List<Band> reachable(List<Band> curves, double low, double high) {
        List<Band> bands = new ArrayList<>(curves.size());
        for (Band band : curves) {
            if (band.fromKw() <= high + ROUNDING_KW && band.toKw() >= low - ROUNDING_KW) {
                bands.add(band.between(band.clamp(low), band.clamp(high)));
            }
        }
        return bands;
    }

    /** Splits the measured flow among the units in the proportions of the expected flow. */
    @Override
    List<SetPoint> reachedWith(Flow expected, double[] kw) {
        List<SetPoint> reached = new ArrayList<>(controls);
        for (SetPoint point : expected.reached()) {
            int mode = Math.max(0, point.mode());
            int port = converter.modes().get(mode).ratedPort();
            double share =
                    expected.kw()[port] != 0 ? point.kw() / Math.abs(expected.kw()[port]) : reached.isEmpty() ? 1 : 0;
            double rated = share * Math.abs(kw[port]);
            reached.add(
                    rated > 0 || (point.running() && (!switches || point.kw() == 0))
                            ? new SetPoint(mode, rated)
                            : SetPoint.STOPPED);
        }
        return reached;
    }

    @Override
    State next(Moment now, State state, List<SetPoint> reached) {
        List<State.Unit> before = ((State.Units) state).units();
        State.Unit[] after = new State.Unit[controls];
        for (int c = 0; c < controls; c++) {
            SetPoint point = reached.get(c);
            long since =
                    point.running() == before.get(c).running() ? before.get(c).sinceSeconds() : 0;
            after[c] = new State.Unit(point.running(), since + now.seconds(), point.kw());
        }
        return new State.Units(List.of(after));
    }

    @Override
    public Bill bill(Moment now, State before, Flow flow) {
        double operation = 0;
        double starts = 0;
        double co2 = 0;
        double ratedKwh = 0;
        for (int c = 0; c < controls; c++) {
            SetPoint point = flow.reached().get(c);
            if (point.running()) {
                Converter.Mode mode = converter.modes().get(point.mode());
                operation += point.kw() * now.hours() * mode.costPerKwh().at(now);
                co2 += point.kw() * now.hours() * mode.co2KgPerKwh();
                State.Unit was = ((State.Units) before).units().get(c);
                starts += was.running() ? 0 : converter.commitment().startCostAfter(was.sinceSeconds());
                ratedKwh += point.kw() * now.hours();
            }
        }
        return new Bill(0, operation, starts, 0, co2).polluting(converter.pollution(), ratedKwh);
    }

    @Override
    public Flow measured(Moment now, State state, List<SetPoint> asked, double[] kw, double gauge) {
        return ConverterReading.of(this, now, state, asked, kw);
    }
}
