package io.parktwin.internal.dispatch.formulation;

import io.parktwin.internal.core.park.Converter;
import io.parktwin.internal.core.physics.ConverterPhysics;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.core.series.Moment;
import io.parktwin.internal.dispatch.solver.Model;
import org.jspecify.annotations.Nullable;

/** The starts, stops, minimum times and ramp of one unit, going on from the state that it is in. */
final class SwitchingTerms {
    private final ConverterPhysics physics;
    private final Converter.Commitment rules;
    private final ModelBuilder builder;
    private final Model model;
    private final State.Unit initial;
    private final int[][] rated;
    private final int[][] inMode;
    private final int[] start;
    private final int[] stop;
    private final @Nullable SizeVariable size;

    /** The latest slot so far with an outage, or -1. An outage ends a run, whatever the minimum up time. */
    private int lastOut = -1;

    /**
     * {@code rated} and {@code inMode} are variables by slot and mode. {@code size} is the unit's size variable if its
     * minimum load scales with the size, and otherwise null.
     */
    SwitchingTerms(
            ConverterPhysics physics,
            ModelBuilder builder,
            State.Unit initial,
            int[][] rated,
            int[][] inMode,
            @Nullable SizeVariable size) {
        this.size = size;
        this.physics = physics;
        this.rules = physics.converter().commitment();
        this.builder = builder;
        this.model = builder.model;
        this.initial = initial;
        this.rated = rated;
        this.inMode = inMode;
        this.start = new int[builder.slots];
        this.stop = new int[builder.slots];
    }

    void add() {
        boolean ramps = Double.isFinite(physics.converter().rampKwPerHour());
        boolean counted = physics.converter().switches()
                && (ramps
                        || rules.startCost() + rules.coldCost() > 0
                        || rules.minUpSeconds() > 0
                        || rules.minDownSeconds() > 0);
        builder.eachSlot(t -> {
            if (counted) {
                addSwitching(t);
            }
            if (ramps) {
                addRamp(t, rated[t], counted);
            }
        });
    }

    /** A variable that can be 1 if the unit is off in a slot, and its minimum down time is over. */
    int idle(int t) {
        int idle = model.variable(0, 1, 0);
        int row = model.atMost(
                !initial.running() && initial.sinceSeconds() + elapsed(0, t) < rules.minDownSeconds() ? 0 : 1);
        model.term(row, idle, 1);
        addRunning(row, t, 1);
        // A stop that is planned for the first slot can still be called off.
        if (rules.minDownSeconds() > 0 && t > 0) {
            addRecent(row, stop, t, 0, rules.minDownSeconds());
        }
        return idle;
    }

    /** Charges a price if the unit is off as the window ends. */
    void valueRunning(double worth) {
        int row = model.row(1, Model.INFINITY);
        addRunning(row, builder.slots - 1, 1);
        model.term(row, model.variable(0, 1, builder.money(worth)), 1);
    }

    private void addSwitching(int t) {
        start[t] = model.variable(0, 1, builder.money(rules.startCost()));
        stop[t] = model.variable(0, 1, 0);
        int change = model.equalTo(0);
        model.term(change, start[t], -1).term(change, stop[t], 1);
        addRunning(change, t, 1);
        addRunning(change, t - 1, -1);
        long since = initial.sinceSeconds() + elapsed(0, t);
        lastOut = physics.isOut(builder.at(t)) ? t : lastOut;
        int up = model.atMost(initial.running() && lastOut < 0 && since < rules.minUpSeconds() ? -1 : 0);
        addRecent(up, start, t, lastOut + 1, rules.minUpSeconds());
        addRunning(up, t, -1);
        int down = model.atMost(!initial.running() && since < rules.minDownSeconds() ? 0 : 1);
        addRecent(down, stop, t, 0, rules.minDownSeconds());
        addRunning(down, t, 1);
        if (rules.coldCost() > 0) {
            addCooling(t);
        }
    }

    /**
     * Adds the cold-start cost. If the unit starts in slot {@code t} and did not stop in the last n slots, it has been
     * off for at least that long and pays for that much cooling. To save rows, n grows in ever larger strides.
     */
    private void addCooling(int t) {
        int extra = model.variable(0, Model.INFINITY, builder.money(1));
        boolean cold = false;
        for (int back = 1; back <= t && !cold; back += Math.max(1, back / 6)) {
            addCooling(extra, t, t - back + 1, elapsed(t - back, t));
            cold = elapsed(t - back, t) > 7 * rules.coolingSeconds();
        }
        if (!initial.running() && !cold) {
            addCooling(extra, t, 0, initial.sinceSeconds() + elapsed(0, t));
        }
    }

    private void addCooling(int extra, int t, int firstWithoutStop, long offSeconds) {
        double cost = rules.extraForCooling(offSeconds);
        int row = model.atMost(0);
        model.term(row, extra, -1).term(row, start[t], cost);
        for (int slot = firstWithoutStop; slot < t; slot++) {
            model.term(row, stop[slot], -cost);
        }
    }

    /**
     * Adds to a row the starts or stops of slot {@code t} and of slots that began less than {@code seconds} earlier.
     */
    private void addRecent(int row, int[] switches, int t, int earliest, long seconds) {
        for (int earlier = t; earlier == t || (earlier >= earliest && elapsed(earlier, t) < seconds); earlier--) {
            model.term(row, switches[earlier], 1);
        }
    }

    private long elapsed(int from, int to) {
        return builder.at(to).epochSecond() - builder.at(from).epochSecond();
    }

    /** Applies the ramp limit of slot {@code t} to the flows of a reserve case, which are given by mode. */
    void limitRamp(int t, int[] flows) {
        if (Double.isFinite(physics.converter().rampKwPerHour())) {
            addRamp(t, flows, physics.converter().switches());
        }
    }

    private void addRamp(int t, int[] flows, boolean switches) {
        Moment at = builder.at(t);
        boolean free = t == 0 && Double.isNaN(physics.rampOriginKw(initial, at));
        double ramp = physics.rampKw(at);
        boolean derated = physics.isDerated(at);
        if (!switches) {
            // After an outage it has to get back to its minimum, whatever the ramp.
            double rise = ramp
                    + (t > 0 && physics.isOut(builder.at(t - 1))
                            ? physics.rampOriginKw(new State.Unit(true, 0, 0), at)
                            : 0);
            addRise(
                    free ? model.atMost(Model.INFINITY) : model.row(derated ? -Model.INFINITY : -ramp, rise),
                    t,
                    flows,
                    1);
            return;
        }
        int up = model.atMost(free ? Model.INFINITY : 0);
        addRise(up, t, flows, 1);
        addRunning(up, t - 1, -ramp);
        addJump(up, start[t], at);
        int down = model.atMost(free || derated ? Model.INFINITY : 0);
        addRise(down, t, flows, -1);
        addRunning(down, t, -ramp);
        addJump(down, stop[t], at);
    }

    private void addJump(int row, int switched, Moment at) {
        if (size == null) {
            model.term(row, switched, -physics.jumpKw(at));
            return;
        }
        int kw = model.variable(0, Model.INFINITY, 0);
        int ifSwitched = model.atMost(0);
        int bySize = model.atMost(0);
        model.term(row, kw, -1)
                .term(ifSwitched, kw, 1)
                .term(ifSwitched, switched, -physics.jumpKw(at))
                .term(bySize, kw, 1)
                .term(
                        bySize,
                        size.jump(
                                Math.max(physics.rampKw(at), size.investment.smallest()),
                                physics.converter().highestMinimumKw()),
                        -1);
    }

    /** Adds how much the rated flow rises from the slot before. */
    private void addRise(int row, int t, int[] flows, int sign) {
        addAll(row, flows, sign);
        if (t > 0) {
            addAll(row, rated[t - 1], -sign);
            return;
        }
        double origin = physics.rampOriginKw(initial, builder.at(0));
        model.constant(row, Double.isNaN(origin) ? 0 : -sign * origin);
    }

    /** Adds whether the unit runs in a slot; slot -1 is the moment before the window. */
    private void addRunning(int row, int t, double factor) {
        if (t >= 0) {
            addAll(row, inMode[t], factor);
        } else if (initial.running()) {
            model.constant(row, factor);
        }
    }

    private void addAll(int row, int[] variables, double factor) {
        for (int variable : variables) {
            model.term(row, variable, factor);
        }
    }
}
