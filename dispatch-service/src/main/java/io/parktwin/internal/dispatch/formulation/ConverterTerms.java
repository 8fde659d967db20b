package io.parktwin.internal.dispatch.formulation;

import io.parktwin.internal.core.control.Schedule;
import io.parktwin.internal.core.ledger.RenewableShare;
import io.parktwin.internal.core.park.Converter;
import io.parktwin.internal.core.park.Investment;
import io.parktwin.internal.core.physics.Band;
import io.parktwin.internal.core.physics.ConverterPhysics;
import io.parktwin.internal.core.physics.SetPoint;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.dispatch.solver.Model;
import io.parktwin.internal.dispatch.solver.Solution;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The flows of each unit of a converter. {@link SwitchingTerms} adds the constraints between slots. */
final class ConverterTerms implements Terms {
    private final ConverterPhysics physics;
    private final Converter converter;
    private final int group;
    private final ModelBuilder builder;
    private final Model model;
    private final boolean linear;
    private final @Nullable SizeVariable size;

    /** The size variable if sizing chooses the number of units, otherwise null. */
    private final @Nullable SizeVariable unitCount;

    /** The size variable if the whole part-load curve scales with the size, otherwise null. */
    private final @Nullable SizeVariable curveSize;

    /** By port, the renewable kWh that each kWh of flow adds to the year's total. */
    private final double[] renewable;

    private final List<SwitchingTerms> switching = new ArrayList<>();

    /** By control, slot and mode: the rated flow. */
    private final int[][][] rated;

    /** By control, slot and mode: whether it runs in that mode. Unused for a linear converter. */
    private final int[][][] inMode;

    ConverterTerms(Converter converter, Terms.Place place) {
        List<State.Unit> units = ((State.Units) place.start()).units();
        this.converter = converter;
        this.group = place.index();
        this.builder = place.builder();
        this.physics = (ConverterPhysics) place.physics();
        this.model = builder.model;
        this.linear = converter.steeredAsOne();
        this.size = builder.sizeOf(group);
        this.unitCount = size != null && size.follows(Investment.Follows.MINIMUM_AND_RAMP) ? size : null;
        this.curveSize = size != null && size.follows(Investment.Follows.CURVE) ? size : null;
        this.renewable = builder.sizing == null ? new double[0] : RenewableShare.weights(builder.park, converter);
        int modes = converter.modes().size();
        rated = table(units.size(), builder.slots, modes);
        inMode = table(units.size(), builder.slots, modes);
        builder.eachSlot(t -> {
            for (int mode = 0; mode < modes; mode++) {
                List<Band> curve = physics.curve(mode, builder.at(t));
                for (int c = 0; c < units.size(); c++) {
                    addMode(c, t, mode, curve);
                }
            }
            for (int c = 0; c < units.size() && !linear; c++) {
                addChoiceOfMode(c, t);
            }
        });
        if (unitCount != null && linear) {
            addRampOfUnits(unitCount, units.get(0).kw());
            return;
        }
        for (int c = 0; c < units.size(); c++) {
            // Sizing may choose not to build this unit, so its earlier output and minimum up time must not bind.
            State.Unit before = unitCount != null && units.get(c).running()
                    ? new State.Unit(true, Integer.MAX_VALUE, Double.NaN)
                    : units.get(c);
            switching.add(new SwitchingTerms(physics, builder, before, rated[c], inMode[c], curveSize));
            switching.get(c).add();
        }
        double[] worth = builder.guidance.endings().running().get(group);
        for (int c = 0; worth != null && c < worth.length; c++) {
            switching.get(c).valueRunning(worth[c]);
        }
    }

    /** Java makes an array of three dimensions several times more slowly than these loops do. */
    private static int[][][] table(int controls, int slots, int modes) {
        int[][][] table = new int[controls][][];
        for (int c = 0; c < controls; c++) {
            table[c] = new int[slots][];
            for (int t = 0; t < slots; t++) {
                table[c][t] = new int[modes];
            }
        }
        return table;
    }

    /** The ramp limit of units that share one set-point. It is proportional to the number of units built. */
    private void addRampOfUnits(SizeVariable count, double initialKw) {
        for (int t = Double.isNaN(initialKw) ? 1 : 0;
                t < builder.slots && Double.isFinite(converter.rampKwPerHour());
                t++) {
            boolean outage = physics.isDerated(builder.at(t)) || (t > 0 && physics.isOut(builder.at(t - 1)));
            for (int sign = -1; sign <= 1 && !outage; sign += 2) {
                int row = model.atMost(0);
                model.term(row, rated[0][t][0], sign);
                if (t > 0) {
                    model.term(row, rated[0][t - 1][0], -sign);
                }
                count.add(row, -physics.rampKw(builder.at(t)) - (t == 0 ? sign * initialKw : 0));
            }
        }
    }

    private void addMode(int c, int t, int mode, List<Band> curve) {
        if (curve.isEmpty()) {
            rated[c][t][mode] = model.variable(0, 0, 0);
            inMode[c][t][mode] = model.variable(0, 0, 0);
            return;
        }
        Band first = curve.get(0);
        double maxKw = curve.get(curve.size() - 1).toKw();
        int flow = model.variable(
                linear && unitCount == null ? first.fromKw() : 0, maxKw, builder.perKwh(t, first.costPerKwh()));
        rated[c][t][mode] = flow;

        if (size != null && curveSize == null && (linear || unitCount == null)) {
            size.limit(flow, unitCount == null ? 0 : first.fromKw(), maxKw);
        }
        Band last = curve.get(curve.size() - 1);
        boolean addsRenewable = renewableKw(port -> last.flowKw(port, last.toKw())) > 0;
        builder.count(t, flow, converter.modes().get(mode).co2KgPerKwh(), -1);
        for (int port = 0; port < physics.ports().length; port++) {
            double most = first.flowKw(port, first.fromKw());
            for (Band band : curve) {
                double kw = band.flowKw(port, band.toKw());
                most = Math.abs(kw) > Math.abs(most) ? kw : most;
            }
            builder.addCapacity(physics.ports()[port], t, most);
        }
        if (linear) {
            addFlows(t, flow, addsRenewable, port -> first.perKw()[port]);
            return;
        }
        // The minimum, and then each segment of the curve, which may be used only once the one before is full.
        int on = model.variable(0, 1, 0);
        inMode[c][t][mode] = on;
        int gate = curveSize == null ? on : curveSize.times(on);
        if (curveSize != null) {
            int least = model.atMost(0);
            model.term(least, on, curveSize.investment.smallest()).term(least, flow, -1);
        }
        addFlows(t, gate, addsRenewable, port -> first.flowKw(port, first.fromKw()));
        int sum = model.equalTo(0);
        model.term(sum, flow, -1).term(sum, gate, first.fromKw());
        for (int k = 0; k < curve.size(); k++) {
            Band band = curve.get(k);
            double width = band.toKw() - band.fromKw();
            int used = model.variable(0, width, 0);
            model.term(sum, used, 1);
            addFlows(t, used, addsRenewable, port -> band.perKw()[port]);
            int opened = model.atMost(0);
            model.term(opened, used, 1).term(opened, gate, -width);
            if (k + 1 < curve.size()) {
                int binary = model.variable(0, 1, 0);
                gate = curveSize == null ? binary : curveSize.times(binary);
                int full = model.atMost(0);
                model.term(full, gate, width).term(full, used, -1);
                model.choose(group, new int[] {binary}, new int[] {flow}, band.toKw(), false);
            }
        }
    }

    private double renewableKw(IntToDoubleFunction kwByPort) {
        double kw = 0;
        for (int port = 0; port < renewable.length; port++) {
            kw += renewable[port] * kwByPort.applyAsDouble(port);
        }
        return kw;
    }

    private void addFlows(int t, int variable, boolean addsRenewable, IntToDoubleFunction kwByPort) {
        if (addsRenewable) {
            builder.addToYear(all -> all.renewableKwh, t, variable, renewableKw(kwByPort));
        }
        for (int port = 0; port < physics.ports().length; port++) {
            model.term(builder.balance(physics.ports()[port], t), variable, kwByPort.applyAsDouble(port));
        }
    }

    private void addChoiceOfMode(int c, int t) {
        boolean switches = converter.switches();
        if (!switches || converter.modes().size() > 1 || unitCount != null) {
            int row = unitCount == null ? model.row(switches ? 0 : 1, 1) : model.row(switches ? -1 : 0, 0);
            if (unitCount != null) {
                model.term(row, unitCount.built(c), -1);
            }
            for (int on : inMode[c][t]) {
                model.term(row, on, 1);
            }
        }
        double threshold = switches ? Math.max(1e-6, converter.highestMinimumKw() / 2) : -1;
        model.choose(group, inMode[c][t], rated[c][t], threshold, true);
        SetPoint before = builder.previously(group, c, t);
        for (int mode = 0; before != null && mode < inMode[c][t].length; mode++) {
            model.suggest(inMode[c][t][mode], mode == before.mode());
        }
    }

    @Override
    public boolean linksSlots() {
        return true;
    }

    @Override
    public Schedule.Plan plan(Solution solution) {
        int[][] modes = new int[rated.length][builder.slots];
        double[][] kw = new double[rated.length][builder.slots];
        for (int c = 0; c < rated.length; c++) {
            for (int t = 0; t < builder.slots; t++) {
                modes[c][t] = SetPoint.OFF;
                for (int mode = 0; mode < converter.modes().size(); mode++) {
                    if (linear || solution.value(inMode[c][t][mode]) > 0.5) {
                        modes[c][t] = mode;
                        kw[c][t] = solution.value(rated[c][t][mode]);
                    }
                }
            }
        }
        return Schedule.Plan.ofUnits(modes, kw);
    }

    /** A part-load curve counts as the straight line between its ends. */
    @Override
    public void add(ReserveCase reserveCase) {
        for (int c = 0; c < rated.length; c++) {
            int[] flows = new int[converter.modes().size()];
            for (int mode = 0; mode < flows.length; mode++) {
                List<Band> curve = physics.curve(mode, reserveCase.at);
                flows[mode] = curve.isEmpty()
                        ? model.variable(0, 0, 0)
                        : addMode(
                                reserveCase,
                                curve.get(0),
                                curve.get(curve.size() - 1),
                                inMode[c][reserveCase.slot][mode]);
            }
            switching.get(c).limitRamp(reserveCase.slot, flows);
            if (reserveCase.kind == ReserveCase.Kind.MORE_WITH_STARTS && converter.switches()) {
                addStart(reserveCase, switching.get(c).idle(reserveCase.slot));
            }
        }
    }

    /** What a unit can give in the step in which it starts, in any one mode. {@code idle} is the variable for whether it is free to. */
    private void addStart(ReserveCase reserveCase, int idle) {
        int shared = model.atMost(0);
        model.term(shared, idle, -1);
        for (int mode = 0; mode < converter.modes().size(); mode++) {
            List<Band> curve = physics.curve(mode, reserveCase.at);
            int started = model.variable(0, curve.isEmpty() ? 0 : 1, 0);
            model.term(shared, started, 1);
            for (int port = 0; port < physics.ports().length && !curve.isEmpty(); port++) {
                Band last = curve.get(curve.size() - 1);
                reserveCase.add(
                        physics.ports()[port],
                        started,
                        last.flowKw(port, last.toKw())
                                * Math.min(1, physics.jumpKw(reserveCase.at) / Math.max(1e-9, last.toKw())));
            }
        }
    }

    private int addMode(ReserveCase reserveCase, Band first, Band last, int on) {
        double low = first.fromKw();
        double high = last.toKw();
        int flow = model.variable(linear ? low : 0, high, 0);
        for (int port = 0; port < physics.ports().length; port++) {
            double slope = linear || high == low
                    ? first.perKw()[port]
                    : (last.flowKw(port, high) - first.flowKw(port, low)) / (high - low);
            reserveCase.add(physics.ports()[port], flow, slope);
            if (!linear) {
                reserveCase.add(physics.ports()[port], on, first.flowKw(port, low) - slope * low);
            }
        }
        if (!linear) {
            int below = model.atMost(0);
            int above = model.atMost(0);
            model.term(below, flow, 1)
                    .term(below, on, -high)
                    .term(above, flow, -1)
                    .term(above, on, low);
        }
        return flow;
    }

    @Override
    public void addSetPoint(Model model, int row, int slot, int mode) {
        for (int[][] control : rated) {
            for (int m = 0; m < control[slot].length; m++) {
                if (m == mode || mode == SetPoint.OFF) {
                    model.term(row, control[slot][m], 1);
                }
            }
        }
    }
}
