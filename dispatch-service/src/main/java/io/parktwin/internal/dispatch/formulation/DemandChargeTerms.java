package io.parktwin.internal.dispatch.formulation;

import io.parktwin.internal.core.control.Guidance;
import io.parktwin.internal.core.park.DemandCharge;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.core.series.Moment;
import io.parktwin.internal.core.time.Durations;
import io.parktwin.internal.core.time.Timeline;
import io.parktwin.internal.dispatch.solver.Model;
import io.parktwin.internal.dispatch.solver.Solution;
import java.util.Optional;

/** A variable for how much each month's demand charge rises, and a row for each billing interval that can raise it. */
final class DemandChargeTerms implements TariffTerms {
    private static final long SHORTEST_MONTH_SECONDS = 27L * Durations.DAY;

    private final DemandCharge charge;
    private final State.Peak peak;
    private final Place place;
    private final ModelBuilder builder;
    /** By slot, the variable for what its month's demand charge rises by. */
    private final int[] rise;

    DemandChargeTerms(DemandCharge charge, Place place) {
        this.charge = charge;
        this.peak = (State.Peak) place.start();
        this.place = place;
        this.builder = place.builder();
        this.rise = new int[builder.slots];
        Model model = builder.model;
        // Pad to the most months that a window of this length can touch, and write a row for every slot. The model then
        // keeps its size as the window rolls, so the solver can warm-start.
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
        builder.eachSlot(this::addPeakRow);
    }

    private void addPeakRow(int t) {
        Model model = builder.model;
        Moment at = builder.at(t);
        long interval = charge.intervalStart(at);
        double averaging = charge.averagingSeconds(at);
        // Within a billing interval, the next slot's row implies this slot's, which is left empty. The exception is a
        // next slot that outlasts the interval, and so averages over a longer time.
        if (t + 1 < builder.slots
                && charge.intervalStart(builder.at(t + 1)) == interval
                && charge.averagingSeconds(builder.at(t + 1)) == averaging) {
            model.atMost(Model.INFINITY);
            return;
        }
        int row = model.atMost(charged(at) - peak.accruedIn(interval) / averaging);
        model.term(row, rise[t], -1);
        for (int slot = t; slot >= 0 && charge.intervalStart(builder.at(slot)) == interval; slot--) {
            Moment part = builder.at(slot);
            model.term(row, place.imports()[slot], charge.perKw().at(part) * part.seconds() / averaging);
        }
    }

    private int rise(int slot) {
        Optional<Guidance.Peak> guided = place.peak(0, slot);
        if (guided.isEmpty()) {
            return builder.model.variable(0, Model.INFINITY, builder.money(shareOfMonth(slot)));
        }
        int variable = builder.model.variable(0, Model.INFINITY, 0);
        builder.model.limit(
                GuidedPeak.of(builder, guided.get(), Model.INFINITY, 0)
                        .reached()
                        .add(variable, -1)
                        .plus(-charged(builder.at(slot))),
                0,
                0);
        return variable;
    }

    /**
     * The share of a higher peak's cost that a window without guidance pays: the part of the month from {@code slot} on that lies in
     * the window. The rest of the month benefits from the higher peak too, so a window that paid the full charge would
     * go to extremes to hold the import down.
     */
    private double shareOfMonth(int slot) {
        Timeline timeline = builder.park.timeline();
        long from = builder.at(slot).epochSecond();
        double share = (double) (timeline.epochSecond(builder.outlook.endStep()) - from)
                / (double) (timeline.monthEnd(builder.outlook.edges()[slot]) - from);
        return Math.min(1, share);
    }

    @Override
    public double paidKw(Solution solution, int slot) {
        double rate = charge.perKw().at(builder.at(slot));
        return rate <= 0 ? Double.POSITIVE_INFINITY : (charged(builder.at(slot)) + solution.value(rise[slot])) / rate;
    }

    private double charged(Moment at) {
        return peak.billedIn(at.monthStart());
    }
}
