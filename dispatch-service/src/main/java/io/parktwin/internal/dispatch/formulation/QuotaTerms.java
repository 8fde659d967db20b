package io.parktwin.internal.dispatch.formulation;

import io.parktwin.internal.core.control.Schedule;
import io.parktwin.internal.core.park.Quota;
import io.parktwin.internal.core.physics.QuotaPhysics;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.core.time.Timeline;
import io.parktwin.internal.dispatch.solver.Model;
import io.parktwin.internal.dispatch.solver.Solution;
import java.time.LocalDate;
import java.util.Arrays;

/** A row for each year that a window touches. A window gets the share of what remains that it has of the time that remains. */
final class QuotaTerms implements Terms {
    private final Quota quota;
    private final QuotaPhysics physics;
    private final Sheet sheet;
    private final int[] rows;

    QuotaTerms(Quota quota, QuotaPhysics physics, State.Used used, Sheet sheet) {
        this.quota = quota;
        this.physics = physics;
        this.sheet = sheet;
        this.rows = new int[sheet.slots];
        for (int t = 0; t < sheet.slots; t++) {
            int year = physics.yearOf(sheet.at(t));
            rows[t] = t > 0 && year == physics.yearOf(sheet.at(t - 1))
                    ? rows[t - 1]
                    : addYear(year, sheet.at(t).epochSecond(), used.in(year));
        }
    }

    private int addYear(int year, long from, double used) {
        Timeline timeline = sheet.park.timeline();
        long end = Math.min(
                timeline.epochSecond(timeline.steps()),
                LocalDate.of(year + 1, 1, 1).atStartOfDay(timeline.zone()).toEpochSecond());
        double share = sheet.wholePeriod
                ? 1
                : Math.min(1, (double) (timeline.epochSecond(sheet.outlook.endStep()) - from) / (double) (end - from));
        int row = sheet.model.atMost((quota.limit() - used) * share);
        sheet.model.term(
                row, sheet.model.variable(0, Model.INFINITY, sheet.money(quota.priceOfExcess(sheet.park))), -1);
        return row;
    }

    /** Counts a flow, each kWh of which emits some CO2, and is an import of a device if that is not -1. */
    void count(int slot, int variable, double co2KgPerKwh, int importer) {
        double perKwh = physics.grid() < 0 ? co2KgPerKwh : physics.grid() == importer ? 1 : 0;
        if (perKwh != 0) {
            sheet.model.term(rows[slot], variable, perKwh * sheet.at(slot).hours());
        }
    }

    @Override
    public Schedule.Plan plan(Solution solution) {
        return Schedule.Plan.ofQuota(Arrays.stream(rows)
                .mapToDouble(row -> -solution.duals()[row] / sheet.money(1))
                .toArray());
    }
}
