package io.parktwin.internal.dispatch.formulation;

import io.parktwin.internal.core.control.Guidance;
import io.parktwin.internal.core.control.Schedule;
import io.parktwin.internal.core.park.Quota;
import io.parktwin.internal.core.physics.QuotaPhysics;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.core.time.Timeline;
import io.parktwin.internal.dispatch.solver.LinearExpression;
import io.parktwin.internal.dispatch.solver.Model;
import io.parktwin.internal.dispatch.solver.Solution;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A quota's constraint, one row per calendar year in the window. The long-range plan gives its price. Without one, what remains is shared out by time: a window
 * that covers a tenth of the remaining time may use a tenth of the remaining quota.
 */
final class QuotaTerms implements Terms {
    private static final Terms NONE = solution -> Schedule.Plan.ofUnits(new int[0][], new double[0][]);

    private final Quota quota;
    private final QuotaPhysics physics;
    private final ModelBuilder builder;
    private final int[] rows;
    private final Guidance.@Nullable Target target;
    private final List<LinearExpression> use;

    /** The terms of a quota. There are none in sizing, where {@link SizingModel} adds one row for the whole year. */
    static Terms of(Quota quota, Terms.Place place) {
        if (place.builder().sizing != null) {
            return NONE;
        }
        QuotaTerms terms = new QuotaTerms(
                quota,
                (State.Used) place.start(),
                place.builder(),
                place.builder().guidance.endings().quotas().get(place.index()));
        place.builder().quotas.put(place.index(), terms);
        return terms;
    }

    private QuotaTerms(Quota quota, State.Used used, ModelBuilder builder, Guidance.@Nullable Target target) {
        this.target = target;
        this.use = Stream.generate(LinearExpression::new).limit(builder.slots).toList();
        this.quota = quota;
        this.physics = new QuotaPhysics(quota, builder.park);
        this.builder = builder;
        this.rows = new int[builder.slots];
        for (int t = 0; t < builder.slots; t++) {
            int year = physics.yearOf(builder.at(t));
            rows[t] = t > 0 && year == physics.yearOf(builder.at(t - 1))
                    ? rows[t - 1]
                    : addYear(year, builder.at(t).epochSecond(), used.in(year));
        }
    }

    private int addYear(int year, long from, double used) {
        Timeline timeline = builder.park.timeline();
        long end = Math.min(
                timeline.epochSecond(timeline.steps()),
                LocalDate.of(year + 1, 1, 1).atStartOfDay(timeline.zone()).toEpochSecond());
        double share = builder.wholePeriod
                ? 1
                : Math.min(
                        1, (double) (timeline.epochSecond(builder.outlook.endStep()) - from) / (double) (end - from));
        boolean guided = target != null && share < 1 && from == builder.at(0).epochSecond();
        double left = quota.limit() - used;
        int row = builder.model.atMost(guided ? Math.min(0, left) : left * share);
        if (guided && target != null) {
            double planned = Math.max(0, Math.min(left, target.amount()));
            builder.model
                    .term(row, builder.model.variable(0, planned, builder.money(target.lowPrice())), -1)
                    .term(
                            row,
                            builder.model.variable(0, Math.max(0, left - planned), builder.money(target.highPrice())),
                            -1);
        }
        builder.model.term(
                row, builder.model.variable(0, Model.INFINITY, builder.money(quota.priceOfExcess(builder.park))), -1);
        return row;
    }

    /**
     * Counts the flow {@code variable} against the quota.
     *
     * @param importer the index of the grid if the flow is an import, otherwise -1
     */
    void count(int slot, int variable, double co2KgPerKwh, int importer) {
        double perKwh = physics.grid() < 0 ? co2KgPerKwh : physics.grid() == importer ? 1 : 0;
        if (perKwh != 0) {
            builder.model.term(rows[slot], variable, perKwh * builder.at(slot).hours());
            use.get(slot).add(variable, perKwh * builder.at(slot).hours());
        }
    }

    /** By slot, how much of it is used. */
    double[] use(Solution solution) {
        return use.stream().mapToDouble(sum -> sum.at(solution)).toArray();
    }

    @Override
    public Schedule.Plan plan(Solution solution) {
        return Schedule.Plan.ofQuota(Arrays.stream(rows)
                .mapToDouble(row -> -solution.duals()[row] / builder.money(1))
                .toArray());
    }
}
