package io.parktwin.internal.dispatch.formulation;

import io.parktwin.internal.dispatch.solver.Model;
import java.util.List;

/** Prices the highest import of electricity, and the square of its distance from each day's mean. */
final class ImportShape {
    /** The square is approximated by this many linear segments, whose breakpoints double up to the largest swing. */
    private static final int SEGMENTS = 11;

    private ImportShape() {}

    /** Adds the peak and flatness costs. {@code imports} holds each electricity grid's import variables, by slot. */
    static void add(ModelBuilder builder, ObjectivePrices objective, List<int[]> imports) {
        Model model = builder.model;
        int peak = objective.peakPrice() > 0
                ? model.variable(0, Model.INFINITY, builder.money(objective.peakPrice()))
                : -1;
        int mean = -1;
        int dayEnd = 0;
        for (int t = 0; t < builder.slots; t++) {
            if (peak >= 0) {
                model.term(sum(model, model.atMost(0), imports, t), peak, -1);
            }
            if (objective.flatPrice() > 0) {
                // A rolling window uses one mean for all its slots. With a mean per day, the few hours left of today
                // would count as flat at any level.
                if (mean < 0 || (builder.wholePeriod && builder.outlook.edges()[t] >= dayEnd)) {
                    mean = model.variable(0, Model.INFINITY, 0);
                    dayEnd = builder.park.timeline().nextDay(builder.outlook.edges()[t]);
                }
                int row = sum(model, model.equalTo(0), imports, t);
                model.term(row, mean, -1);
                addSquare(builder, objective, t, row);
            }
        }
    }

    private static int sum(Model model, int row, List<int[]> imports, int slot) {
        imports.forEach(grid -> model.term(row, grid[slot], 1));
        return row;
    }

    private static void addSquare(ModelBuilder builder, ObjectivePrices objective, int slot, int row) {
        double from = 0;
        for (int k = 1; k <= SEGMENTS; k++) {
            double to = Math.scalb(objective.swingKw(), k - SEGMENTS);
            double cost = builder.perKwh(slot, objective.flatPrice() * (from + to));
            double width = k == SEGMENTS ? Model.INFINITY : to - from;
            builder.model
                    .term(row, builder.model.variable(0, width, cost), 1)
                    .term(row, builder.model.variable(0, width, cost), -1);
            from = to;
        }
    }
}
