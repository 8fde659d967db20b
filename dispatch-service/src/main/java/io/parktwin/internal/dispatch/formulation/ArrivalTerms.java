package io.parktwin.internal.dispatch.formulation;

import io.parktwin.internal.core.park.ExpectedSessions;
import io.parktwin.internal.core.series.Moment;
import io.parktwin.internal.dispatch.solver.Model;
import java.util.Arrays;

/**
 * The cars that are only forecast, as one backlog of energy. A car's energy can be had over the shortest of the stays. It has to be had
 * evenly over its own stay or sooner, which leaves room for the cars' real differences. While it waits, it runs the risk that its car leaves early.
 */
final class ArrivalTerms {
    /** Forecast cars give way to those that are there, and to firm load. */
    private static final double SHARE_OF_UNSERVED_PRICE = 0.25;

    private ArrivalTerms() {}

    /** Returns the variables of their power, by slot. */
    static int[] add(ModelBuilder builder, ExpectedSessions expected, double missedPrice) {
        Model model = builder.model;
        double[] soonestKwh = new double[builder.slots];
        double[] latestKwh = new double[builder.slots];
        double allKwh = 0;
        double stayKwhHours = 0;
        for (int t = 0; t < builder.slots; t++) {
            for (int stay = 0; stay < ExpectedSessions.STAY_HOURS.size(); stay++) {
                Moment at = builder.at(t);
                double kwh = at.epochSecond() + at.seconds() <= expected.from()
                        ? 0
                        : Math.max(0, expected.arrivingKw().get(stay).at(at)) * at.hours();
                allKwh += kwh;
                stayKwhHours += kwh * ExpectedSessions.STAY_HOURS.get(stay);
                spread(builder, kwh, t, ExpectedSessions.STAY_HOURS.get(0), soonestKwh);
                spread(builder, kwh, t, ExpectedSessions.STAY_HOURS.get(stay), latestKwh);
            }
        }
        Arrays.parallelPrefix(soonestKwh, Double::sum);
        Arrays.parallelPrefix(latestKwh, Double::sum);
        double waitingPerHour =
                allKwh > 0 ? missedPrice * expected.chanceOfHalfStay() / (stayKwhHours / allKwh / 2) : 0;
        int[] kw = new int[builder.slots];
        int[] waiting = new int[builder.slots];
        builder.eachSlot(t -> {
            kw[t] = model.variable(0, Model.INFINITY, 0);
            waiting[t] = model.variable(
                    0,
                    Math.max(0, soonestKwh[t] - latestKwh[t]),
                    builder.money(waitingPerHour * builder.at(t).hours()));
            int row = model.equalTo(soonestKwh[t] - (t == 0 ? 0 : soonestKwh[t - 1]));
            model.term(row, waiting[t], 1)
                    .term(row, kw[t], builder.at(t).hours())
                    .term(
                            row,
                            model.variable(
                                    0,
                                    Model.INFINITY,
                                    builder.money(SHARE_OF_UNSERVED_PRICE * builder.park.unservedPrice())),
                            1);
            if (t > 0) {
                model.term(row, waiting[t - 1], -1);
            }
        });
        return kw;
    }

    /** Adds energy that arrives in the middle of a slot to the slots of the hours after that. */
    private static void spread(ModelBuilder builder, double kwh, int slot, double hours, double[] bySlot) {
        double left = hours;
        for (int t = slot; t < builder.slots && left > 0 && kwh > 0; t++) {
            double own = Math.min(left, builder.at(t).hours() / (t == slot ? 2 : 1));
            bySlot[t] += kwh * own / hours;
            left -= own;
        }
    }
}
