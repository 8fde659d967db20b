package io.parktwin.internal.dispatch.formulation;

import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.core.tariff.BillingPeriod;
import io.parktwin.internal.core.tariff.BillingTime;
import io.parktwin.internal.core.tariff.DemandRate;
import io.parktwin.internal.core.tariff.TimeWindow;
import io.parktwin.internal.dispatch.solver.LinearExpression;
import io.parktwin.internal.dispatch.solver.Model;
import io.parktwin.internal.dispatch.solver.Solution;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** One demand charge of a utility's tariff: a variable for each period's peak and billing demand, and a row for each interval. */
final class DemandRateTerms {
    private final DemandRate rate;
    private final State.Demand start;
    private final BilledSlots slots;
    private final PriceCurves curves;
    private final Model model;
    private final int intervalSeconds;

    /** The peaks of the periods so far, the latest first. */
    private final Deque<LinearExpression> earlierKw = new ArrayDeque<>();

    /** By slot, the variable for its period's billing demand. */
    private final int[] billing;

    /** By slot, the demand that its period reaches, where the window is told what that costs. */
    private final Map<Integer, LinearExpression> reached = new HashMap<>();

    private final Guide guide;

    /** Writes the cost of the peak in a period that begins with a slot, if the window is told about it. See {@link GuidedPeak#of}. */
    interface Guide {
        Optional<GuidedPeak> peak(int slot, double most, double ownShare);
    }

    /** {@code start} is its state as the first slot begins. */
    DemandRateTerms(DemandRate rate, State.Demand start, BilledSlots slots, PriceCurves curves, Guide guide) {
        this.guide = guide;
        this.rate = rate;
        this.start = start;
        this.slots = slots;
        this.curves = curves;
        this.model = curves.model();
        this.intervalSeconds = slots.accounts().tariff().intervalSeconds();
        this.billing = new int[slots.times().size()];
        start.earlierKw().forEach(kw -> earlierKw.addLast(LinearExpression.of(kw)));
    }

    boolean isYearly() {
        return rate.period() == BillingPeriod.YEAR;
    }

    /** What the periods in a run of slots add to the bill. Runs have to come in order. */
    LinearExpression charge(BilledSlots.Run run) {
        LinearExpression charge = new LinearExpression();
        for (BilledSlots.Run period : slots.byPeriod(run, rate.period())) {
            BillingTime first = slots.times().get(period.from());
            boolean begun = period.from() == 0;
            double share = slots.share(period, rate.period());
            int billingKw = billingKw(period, first.month());
            Arrays.fill(billing, period.from(), period.to(), billingKw);
            LinearExpression cost =
                    demandCost(billingKw, first.month()).plus(begun ? -start.paid() - start.paidBlocks() : 0);
            if (!rate.blocks().isEmpty()) {
                cost.add(
                        curves.cost(
                                rate.blocks(),
                                billingKw,
                                slots.kwh(
                                                slots.imports(),
                                                period,
                                                rate.period(),
                                                time -> time.shareIn(rate.window()) / share)
                                        .plus(begun ? start.kwh() : 0),
                                (begun ? start.kwh() : 0)
                                        + (rate.window().equals(TimeWindow.ALWAYS)
                                                ? Math.max(0, slots.leastKwh(period, rate.period()))
                                                : 0)),
                        1);
            }
            charge.add(cost, share * first.times(rate.period()));
        }
        return charge;
    }

    private int billingKw(BilledSlots.Run period, int month) {
        List<LinearExpression> means = intervalMeans(period);
        double paidKw = period.from() == 0 ? start.peakKw() : 0;
        int peakKw = guide.peak(period.from(), most(means, 0), slots.share(period, rate.period()))
                .map(guided -> guidedPeakKw(guided, period, means, paidKw))
                .orElseGet(() -> highest(means, Math.max(leastPeakKw(period, month), paidKw)));
        List<LinearExpression> floors = new ArrayList<>(List.of(LinearExpression.ofVariable(peakKw)));
        int before = 0;
        for (LinearExpression earlier : earlierKw) {
            floors.add(new LinearExpression().add(earlier, rate.ratchet().shareOf(month, ++before)));
        }
        earlierKw.addFirst(LinearExpression.ofVariable(peakKw));
        while (earlierKw.size() > rate.ratchet().months()) {
            earlierKw.removeLast();
        }
        return highest(
                floors,
                floors.stream().mapToDouble(floor -> model.extreme(floor, -1)).reduce(rate.minKw(), Math::max));
    }

    private int guidedPeakKw(GuidedPeak guided, BilledSlots.Run period, List<LinearExpression> means, double paidKw) {
        int reachedKw = model.variable(0, Model.INFINITY, 0);
        model.limit(new LinearExpression().add(guided.reached(), 1).add(reachedKw, -1), 0, 0);
        holdBelow(means, reachedKw);
        IntStream.range(period.from(), period.to()).forEach(slot -> reached.put(slot, guided.reached()));
        return highest(List.of(guided.billed()), Math.max(paidKw, model.extreme(guided.billed(), -1)));
    }

    /** It is worked out only where a price falls, and each slot is a whole interval. */
    private double leastPeakKw(BilledSlots.Run period, int month) {
        List<BillingTime> times = slots.times();
        boolean useful = (!rate.tiers(month).neverFall() || !rate.blocks().isEmpty())
                && !rate.weight().varies()
                && intervalSeconds == times.get(0).timeline().stepSeconds();
        return useful
                ? PriceCurves.SURE
                        * slots.least()
                                .peakKw(times, period, slot -> rate.weightAt(times.get(slot), intervalSeconds) > 0)
                : 0;
    }

    /** A variable that is at least each of some sums. */
    private int highest(List<LinearExpression> sums, double least) {
        int variable = model.variable(least, most(sums, least), 0);
        holdBelow(sums, variable);
        return variable;
    }

    private double most(List<LinearExpression> sums, double least) {
        return sums.stream().mapToDouble(sum -> model.extreme(sum, 1)).reduce(least, Math::max);
    }

    private void holdBelow(List<LinearExpression> sums, int variable) {
        sums.forEach(sum -> model.limit(new LinearExpression().add(sum, 1).add(variable, -1), -Model.INFINITY, 0));
    }

    /** Within an interval, the next slot's mean implies this slot's, unless that slot outlasts the interval and so averages over a longer time. */
    private List<LinearExpression> intervalMeans(BilledSlots.Run period) {
        List<LinearExpression> means = new ArrayList<>();
        LinearExpression accrued = LinearExpression.of(period.from() == 0 ? start.accrued() : 0);
        boolean counts = false;
        for (int slot = period.from(); slot < period.to(); slot++) {
            BillingTime time = slots.times().get(slot);
            BillingTime next = slot + 1 < period.to() ? slots.times().get(slot + 1) : null;
            double weight = rate.weightAt(time, intervalSeconds);
            accrued.add(slots.imports()[slot], weight);
            counts |= weight > 0;
            boolean goesOn = next != null && next.interval() == time.interval();
            boolean implied = next != null
                    && goesOn
                    && next.averagingSeconds(intervalSeconds) == time.averagingSeconds(intervalSeconds);
            if (counts && !implied) {
                means.add(new LinearExpression().add(accrued, 1 / time.averagingSeconds(intervalSeconds)));
            } else if (slots.rolls()) {
                means.add(new LinearExpression());
            }
            accrued = goesOn ? accrued : new LinearExpression();
            counts &= goesOn;
        }
        return means;
    }

    private LinearExpression demandCost(int billingKw, int month) {
        DemandRate.Contract contract = rate.contract().orElse(null);
        if (contract == null) {
            return curves.cost(
                    rate.tiers(month),
                    LinearExpression.ofVariable(billingKw),
                    model.extreme(LinearExpression.ofVariable(billingKw), -1));
        }
        LinearExpression contractKw = slots.contract() >= 0
                ? LinearExpression.ofVariable(slots.contract())
                : LinearExpression.of(contract.kw());
        return curves.cost(rate.tiers(month), contractKw, 0)
                .add(
                        curves.atLeast(
                                LinearExpression.ofVariable(billingKw).add(contractKw, -1 - contract.tolerance())),
                        contract.excessPerKw());
    }

    /** See {@link TariffTerms#paidKw}. */
    double paidKw(Solution solution, int slot) {
        BillingTime time = slots.times().get(slot);
        double weight = rate.weightAt(time, intervalSeconds) / time.moment().seconds();
        LinearExpression guided = reached.get(slot);
        return weight > 0
                ? rate.freeKw(guided == null ? solution.value(billing[slot]) : guided.at(solution), time.month())
                        / weight
                : Double.POSITIVE_INFINITY;
    }
}
