package io.parktwin.internal.dispatch.formulation;

import io.parktwin.internal.core.park.ExpectedSessions;
import io.parktwin.internal.core.series.Moment;
import io.parktwin.internal.dispatch.solver.Model;
import java.util.Arrays;

/**
 * The cars that are only forecast, as one backlog of energy. A car's energy takes the usual time to charge, at the start of its stay, at the end or in between.
 * While it waits, it runs the risk that its car leaves early. That risk rises through a stay, so the backlog is priced in layers.
 *
 * <p>A day that is solved on its own is taken to repeat, so that cars which stay overnight are there as it begins.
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
                    terms.arrive(kwh, t, ExpectedSessions.STAY_HOURS.get(stay), expected);
                }
            }
        });
        return terms.addBacklog(missedPrice);
    }

    /** Follows energy that arrives in the middle of a slot through its stay. */
    private void arrive(double kwh, int slot, double stayHours, ExpectedSessions expected) {
        double chargingHours = Math.min(stayHours, expected.chargingHours());
        long arrival = builder.at(slot).epochSecond() + builder.at(slot).seconds() / 2;
        double[] gone = new double[LAYERS + 1];
        Arrays.setAll(gone, layer -> expected.leaving().goneAfter(arrival, (double) layer / LAYERS));
        double hours = 0;
        double available = 0;
        for (int later = slot; (later < builder.slots || builder.wholePeriod) && hours < stayHours; later++) {
            int t = later % builder.slots;
            hours += builder.at(t).hours() / (later == slot ? 2 : 1);
            double before = available;
            available = Math.min(1, hours / chargingHours);
            availableKwh[t] += kwh * (available - before);
            int layer = Math.min(LAYERS - 1, (int) (LAYERS * hours / stayHours));
            double due = Math.max(0, 1 - (stayHours - hours) / chargingHours);
            double mayWaitKwh = kwh * Math.max(0, available - due);
            waitingKwh[t][layer] += mayWaitKwh;
            leavingKw[t][layer] += mayWaitKwh * (gone[layer + 1] - gone[layer]) * LAYERS / stayHours;
        }
    }

    private int[] addBacklog(double missedPrice) {
        Model model = builder.model;
        int[] kw = new int[builder.slots];
        int[][] waiting = new int[builder.slots][LAYERS];
        int[] rows = new int[builder.slots];
        builder.eachSlot(t -> {
            kw[t] = model.variable(0, Model.INFINITY, 0);
            int row = model.equalTo(availableKwh[t]);
            rows[t] = row;
            model.term(row, kw[t], builder.at(t).hours())
                    .term(
                            row,
                            builder.steering(
                                    Model.INFINITY,
                                    builder.money(SHARE_OF_UNSERVED_PRICE * builder.park.unservedPrice())),
                            1);
            for (int layer = 0; layer < LAYERS; layer++) {
                double riskPerHour = waitingKwh[t][layer] > 0 ? leavingKw[t][layer] / waitingKwh[t][layer] : 0;
                waiting[t][layer] =
                        builder.steering(waitingKwh[t][layer], builder.perKwh(t, riskPerHour * missedPrice));
                model.term(row, waiting[t][layer], 1);
                if (t > 0) {
                    model.term(row, waiting[t - 1][layer], -1);
                }
            }
        });
        for (int layer = 0; layer < LAYERS && builder.wholePeriod && builder.slots > 1; layer++) {
            model.term(rows[0], waiting[builder.slots - 1][layer], -1);
        }
        return kw;
    }
}
