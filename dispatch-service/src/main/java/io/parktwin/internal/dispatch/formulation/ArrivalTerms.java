package io.parktwin.internal.dispatch.formulation;

import io.parktwin.internal.core.park.EarlyLeaving;
import io.parktwin.internal.core.park.ExpectedSessions;
import io.parktwin.internal.core.series.Moment;
import io.parktwin.internal.dispatch.solver.Model;
import java.util.Arrays;

/**
 * The cars that are only forecast, as one backlog of energy. A car's energy can be had over the shortest of the stays. It has to be had evenly over its own stay or sooner, which leaves room for the cars' real differences.
 * While it waits, it runs the risk that its car leaves early. That risk rises through a stay, so the backlog is priced in layers.
 */
final class ArrivalTerms {
    /** Forecast cars give way to those that are there, and to firm load. */
    private static final double SHARE_OF_UNSERVED_PRICE = 0.25;

    /** A layer has the cars that are in the same fifth of their stay. */
    private static final int LAYERS = 5;

    private final ModelBuilder builder;

    /** By slot, the energy that can first be had in it. */
    private final double[] availableKwh;

    /** By slot and layer, the energy that may still wait at the slot's end, and how much of that would leave in an hour. */
    private final double[][] waitingKwh;

    private final double[][] leavingKw;

    private ArrivalTerms(ModelBuilder builder) {
        this.builder = builder;
        this.availableKwh = new double[builder.slots];
        this.waitingKwh = new double[builder.slots][LAYERS];
        this.leavingKw = new double[builder.slots][LAYERS];
    }

    /** Returns the variables of their power, by slot. */
    static int[] add(ModelBuilder builder, ExpectedSessions expected, double missedPrice) {
        ArrivalTerms terms = new ArrivalTerms(builder);
        builder.eachSlot(t -> {
            Moment at = builder.at(t);
            for (int stay = 0; stay < ExpectedSessions.STAY_HOURS.size(); stay++) {
                double kwh = expected.arrivingKw().get(stay).at(at) * at.hours();
                if (kwh > 0 && at.epochSecond() + at.seconds() > expected.from()) {
                    terms.arrive(kwh, t, ExpectedSessions.STAY_HOURS.get(stay), expected.leaving());
                }
            }
        });
        return terms.addBacklog(missedPrice);
    }

    /** Follows energy that arrives in the middle of a slot through its stay. */
    private void arrive(double kwh, int slot, double stayHours, EarlyLeaving leaving) {
        long arrival = builder.at(slot).epochSecond() + builder.at(slot).seconds() / 2;
        double[] gone = new double[LAYERS + 1];
        Arrays.setAll(gone, layer -> leaving.goneAfter(arrival, (double) layer / LAYERS));
        double hours = 0;
        double available = 0;
        for (int t = slot; t < builder.slots && hours < stayHours; t++) {
            hours += builder.at(t).hours() / (t == slot ? 2 : 1);
            double before = available;
            available = Math.min(1, hours / ExpectedSessions.STAY_HOURS.get(0));
            availableKwh[t] += kwh * (available - before);
            int layer = Math.min(LAYERS - 1, (int) (LAYERS * hours / stayHours));
            double mayWaitKwh = kwh * Math.max(0, available - hours / stayHours);
            waitingKwh[t][layer] += mayWaitKwh;
            leavingKw[t][layer] += mayWaitKwh * (gone[layer + 1] - gone[layer]) * LAYERS / stayHours;
        }
    }

    private int[] addBacklog(double missedPrice) {
        Model model = builder.model;
        int[] kw = new int[builder.slots];
        int[][] waiting = new int[builder.slots][LAYERS];
        builder.eachSlot(t -> {
            kw[t] = model.variable(0, Model.INFINITY, 0);
            int row = model.equalTo(availableKwh[t]);
            model.term(row, kw[t], builder.at(t).hours())
                    .term(
                            row,
                            model.variable(
                                    0,
                                    Model.INFINITY,
                                    builder.money(SHARE_OF_UNSERVED_PRICE * builder.park.unservedPrice())),
                            1);
            for (int layer = 0; layer < LAYERS; layer++) {
                double riskPerHour = waitingKwh[t][layer] > 0 ? leavingKw[t][layer] / waitingKwh[t][layer] : 0;
                waiting[t][layer] =
                        model.variable(0, waitingKwh[t][layer], builder.perKwh(t, riskPerHour * missedPrice));
                model.term(row, waiting[t][layer], 1);
                if (t > 0) {
                    model.term(row, waiting[t - 1][layer], -1);
                }
            }
        });
        return kw;
    }
}
