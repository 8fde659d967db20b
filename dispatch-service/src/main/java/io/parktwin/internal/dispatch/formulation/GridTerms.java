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
    private final Sheet sheet;
    private final int[] imports;
    private final int[] exports;

    /** By slot, the variable for what its month's demand charge rises by. */
    private final int[] rise;

    GridTerms(Grid grid, int group, State state, Sheet sheet) {
        this.grid = grid;
        this.group = group;
        this.state = state;
        this.sheet = sheet;
        imports = new int[sheet.slots];
        exports = new int[sheet.slots];
        rise = new int[sheet.slots];
        for (int t = 0; t < sheet.slots; t++) {
            sheet.reach(grid.bus(), t, grid.imports().maxKw().at(sheet.at(t)));
            sheet.reach(grid.bus(), t, -grid.exports().maxKw().at(sheet.at(t)));
        }
    }

    @Override
    public void finish() {
        sheet.eachSlot(t -> {
            Moment at = sheet.at(t);
            double importKw = grid.imports().maxKw().at(at);
            double exportKw = grid.exports().maxKw().at(at);
            double cost = grid.imports().withCarbon(at, sheet.park.carbonPrice());
            imports[t] =
                    sheet.flow(grid.bus(), t, 1, 0, sheet.gridBoundKw(grid.bus(), t, true, importKw, exportKw), cost);
            sheet.count(t, imports[t], grid.imports().co2KgPerKwh(at), group);
            if (grid.exports().isOpen()) {
                double revenue = grid.exports().withCarbon(at, sheet.park.carbonPrice());
                exports[t] = sheet.flow(
                        grid.bus(), t, -1, 0, sheet.gridBoundKw(grid.bus(), t, false, exportKw, importKw), -revenue);
                sheet.count(t, exports[t], -grid.exports().co2KgPerKwh(at), -1);
                // Where trading both ways gains nothing, taking the difference of the two flows is enough.
                if (revenue > cost
                        || ((!sheet.quotas.isEmpty() || sheet.yearly != null)
                                && grid.exports().co2KgPerKwh(at)
                                        > grid.imports().co2KgPerKwh(at))) {
                    sheet.model.exclude(group, exports[t], imports[t]);
                    sheet.suggestDirection(group, t, imports[t], exports[t]);
                }
            }
        });
        if (grid.demandCharge() != null) {
            addDemandCharge(grid.demandCharge(), (State.Peak) state);
        }
    }

    private void addDemandCharge(Grid.DemandCharge charge, State.Peak peak) {
        Model model = sheet.model;
        // As many months as a window this long can touch, and a row for each slot, so that the model keeps its shape.
        long seconds = (long) (sheet.outlook.endStep() - sheet.outlook.firstStep())
                * sheet.park.timeline().stepSeconds();
        int spareMonths = (int) (seconds / SHORTEST_MONTH_SECONDS) + 2;
        for (int t = 0; t < sheet.slots; t++) {
            boolean sameMonth =
                    t > 0 && sheet.at(t).monthStart() == sheet.at(t - 1).monthStart();
            rise[t] = sameMonth ? rise[t - 1] : rise(t);
            spareMonths -= sameMonth ? 0 : 1;
        }
        for (; spareMonths > 0; spareMonths--) {
            model.variable(0, 0, 0);
        }
        sheet.eachSlot(t -> addPeakRow(charge, peak, t));
    }

    private void addPeakRow(Grid.DemandCharge charge, State.Peak peak, int t) {
        Model model = sheet.model;
        Moment at = sheet.at(t);
        long interval = charge.intervalStart(at);
        double averaging = charge.averagingSeconds(at);
        // The next slot's row covers this one's, unless that slot outlasts the interval and so averages over more.
        if (t + 1 < sheet.slots
                && charge.intervalStart(sheet.at(t + 1)) == interval
                && charge.averagingSeconds(sheet.at(t + 1)) == averaging) {
            model.atMost(Model.INFINITY);
            return;
        }
        int row = model.atMost(peak.billedIn(at.monthStart()) - peak.accruedIn(interval) / averaging);
        model.term(row, rise[t], -1);
        for (int slot = t; slot >= 0 && charge.intervalStart(sheet.at(slot)) == interval; slot--) {
            Moment part = sheet.at(slot);
            model.term(row, imports[slot], charge.perKw().at(part) * part.seconds() / averaging);
        }
    }

    private int rise(int slot) {
        Yearly yearly = sheet.yearly;
        return yearly != null && yearly.onePeak
                ? yearly.peaks.computeIfAbsent(
                        group,
                        key -> sheet.model.variable(
                                0, Model.INFINITY, 12 / sheet.park.timeline().stepHours()))
                : sheet.model.variable(0, Model.INFINITY, sheet.money(shareOfMonth(slot)));
    }

    /**
     * The share of a higher peak's cost that the window bears, from a slot on. The peak serves the rest of the month
     * too; a window that paid all of it would hold the import down at any price.
     */
    private double shareOfMonth(int slot) {
        Timeline timeline = sheet.park.timeline();
        long from = sheet.at(slot).epochSecond();
        double share = (double) (timeline.epochSecond(sheet.outlook.endStep()) - from)
                / (double) (timeline.monthEnd(sheet.outlook.edges()[slot]) - from);
        return Math.min(1, share);
    }

    @Override
    public Schedule.Plan plan(Solution solution) {
        double[] kw = new double[sheet.slots];
        Arrays.setAll(kw, t -> solution.value(imports[t]) - (grid.exports().isOpen() ? solution.value(exports[t]) : 0));
        Grid.DemandCharge charge = grid.demandCharge();
        if (charge == null) {
            return Schedule.Plan.of(kw);
        }
        double[] peakKw = new double[sheet.slots];
        for (int t = 0; t < sheet.slots; t++) {
            double rate = charge.perKw().at(sheet.at(t));
            peakKw[t] = rate <= 0
                    ? 0
                    : (((State.Peak) state).billedIn(sheet.at(t).monthStart()) + solution.value(rise[t])) / rate;
        }
        return Schedule.Plan.ofGrid(kw, peakKw);
    }

    /** By slot. */
    int[] imports() {
        return imports;
    }
}
