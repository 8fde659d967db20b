package io.parktwin.internal.dispatch.formulation;

import io.parktwin.internal.core.control.Schedule;
import io.parktwin.internal.core.park.Grid;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.core.series.Moment;
import io.parktwin.internal.core.time.Durations;
import io.parktwin.internal.core.time.Timeline;
import io.parktwin.internal.dispatch.solver.Model;
import io.parktwin.internal.dispatch.solver.Solution;
import java.util.Arrays;

final class GridTerms implements Terms {
    private static final long SHORTEST_MONTH_SECONDS = 27L * Durations.DAY;

    private final Grid grid;
    private final int group;
    private final State state;
    private final ModelBuilder builder;
    private final int[] imports;
    private final int[] exports;

    /** By slot, the variable for what its month's demand charge rises by. */
    private final int[] rise;

    GridTerms(Grid grid, int group, State state, ModelBuilder builder) {
        this.grid = grid;
        this.group = group;
        this.state = state;
        this.builder = builder;
        imports = new int[builder.slots];
        exports = new int[builder.slots];
        rise = new int[builder.slots];
        for (int t = 0; t < builder.slots; t++) {
            builder.reach(grid.bus(), t, grid.imports().maxKw().at(builder.at(t)));
            builder.reach(grid.bus(), t, -grid.exports().maxKw().at(builder.at(t)));
        }
    }

    @Override
    public void finish() {
        builder.eachSlot(t -> {
            Moment at = builder.at(t);
            double importKw = grid.imports().maxKw().at(at);
            double exportKw = grid.exports().maxKw().at(at);
            double cost = grid.imports().withCarbon(at, builder.park.carbonPrice());
            imports[t] = builder.flow(
                    grid.bus(), t, 1, 0, builder.gridBoundKw(grid.bus(), t, true, importKw, exportKw), cost);
            builder.count(t, imports[t], grid.imports().co2KgPerKwh(at), group);
            if (grid.exports().isOpen()) {
                double revenue = grid.exports().withCarbon(at, builder.park.carbonPrice());
                exports[t] = builder.flow(
                        grid.bus(), t, -1, 0, builder.gridBoundKw(grid.bus(), t, false, exportKw, importKw), -revenue);
                builder.count(t, exports[t], -grid.exports().co2KgPerKwh(at), -1);
                // Where trading both ways gains nothing, taking the difference of the two flows is enough.
                if (revenue > cost
                        || ((!builder.quotas.isEmpty() || builder.yearly != null)
                                && grid.exports().co2KgPerKwh(at)
                                        > grid.imports().co2KgPerKwh(at))) {
                    builder.model.exclude(group, exports[t], imports[t]);
                    builder.suggestDirection(group, t, imports[t], exports[t]);
                }
            }
        });
        if (grid.demandCharge() != null) {
            addDemandCharge(grid.demandCharge(), (State.Peak) state);
        }
    }

    private void addDemandCharge(Grid.DemandCharge charge, State.Peak peak) {
        Model model = builder.model;
        // As many months as a window this long can touch, and a row for each slot, so that the model keeps its shape.
        long seconds = (long) (builder.outlook.endStep() - builder.outlook.firstStep())
                * builder.park.timeline().stepSeconds();
        int spareMonths = (int) (seconds / SHORTEST_MONTH_SECONDS) + 2;
        for (int t = 0; t < builder.slots; t++) {
            boolean sameMonth =
                    t > 0 && builder.at(t).monthStart() == builder.at(t - 1).monthStart();
            rise[t] = sameMonth ? rise[t - 1] : rise(t);
            spareMonths -= sameMonth ? 0 : 1;
        }
        for (; spareMonths > 0; spareMonths--) {
            model.variable(0, 0, 0);
        }
        builder.eachSlot(t -> addPeakRow(charge, peak, t));
    }

    private void addPeakRow(Grid.DemandCharge charge, State.Peak peak, int t) {
        Model model = builder.model;
        Moment at = builder.at(t);
        long interval = charge.intervalStart(at);
        double averaging = charge.averagingSeconds(at);
        // The next slot's row covers this one's, unless that slot outlasts the interval and so averages over more.
        if (t + 1 < builder.slots
                && charge.intervalStart(builder.at(t + 1)) == interval
                && charge.averagingSeconds(builder.at(t + 1)) == averaging) {
            model.atMost(Model.INFINITY);
            return;
        }
        int row = model.atMost(peak.billedIn(at.monthStart()) - peak.accruedIn(interval) / averaging);
        model.term(row, rise[t], -1);
        for (int slot = t; slot >= 0 && charge.intervalStart(builder.at(slot)) == interval; slot--) {
            Moment part = builder.at(slot);
            model.term(row, imports[slot], charge.perKw().at(part) * part.seconds() / averaging);
        }
    }

    private int rise(int slot) {
        SizingTotals yearly = builder.yearly;
        return yearly != null && yearly.onePeak
                ? yearly.peaks.computeIfAbsent(
                        group,
                        key -> builder.model.variable(
                                0, Model.INFINITY, 12 / builder.park.timeline().stepHours()))
                : builder.model.variable(0, Model.INFINITY, builder.money(shareOfMonth(slot)));
    }

    /**
     * The share of a higher peak's cost that the window bears, from a slot on. The peak serves the rest of the month
     * too; a window that paid all of it would hold the import down at any price.
     */
    private double shareOfMonth(int slot) {
        Timeline timeline = builder.park.timeline();
        long from = builder.at(slot).epochSecond();
        double share = (double) (timeline.epochSecond(builder.outlook.endStep()) - from)
                / (double) (timeline.monthEnd(builder.outlook.edges()[slot]) - from);
        return Math.min(1, share);
    }

    @Override
    public Schedule.Plan plan(Solution solution) {
        double[] kw = new double[builder.slots];
        Arrays.setAll(kw, t -> solution.value(imports[t]) - (grid.exports().isOpen() ? solution.value(exports[t]) : 0));
        Grid.DemandCharge charge = grid.demandCharge();
        if (charge == null) {
            return Schedule.Plan.of(kw);
        }
        double[] peakKw = new double[builder.slots];
        for (int t = 0; t < builder.slots; t++) {
            double rate = charge.perKw().at(builder.at(t));
            peakKw[t] = rate <= 0
                    ? 0
                    : (((State.Peak) state).billedIn(builder.at(t).monthStart()) + solution.value(rise[t])) / rate;
        }
        return Schedule.Plan.ofGrid(kw, peakKw);
    }

    /** By slot. */
    int[] imports() {
        return imports;
    }
}
