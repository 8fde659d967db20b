package io.parktwin.internal.connectors.json;

import io.parktwin.internal.core.control.Schedule;
import java.util.Arrays;

/** Reads a stored or transmitted plan. It lacks the stored-energy values and peaks, which only the balancer needs. */
public final class PlanJson {
    private static final double[] NONE = {};

    private PlanJson() {}

    public static Schedule.Plan read(JsonValue kw, JsonValue modes, JsonValue levelKwh) {
        double[][] table = kw.table();
        int[][] chosen = modes.isAbsent()
                ? Arrays.stream(table).map(row -> new int[row.length]).toArray(int[][]::new)
                : modes.list(table.length).stream().map(JsonValue::wholes).toArray(int[][]::new);
        return new Schedule.Plan(chosen, table, levelKwh.isAbsent() ? NONE : levelKwh.numbers(), NONE, NONE);
    }
}
