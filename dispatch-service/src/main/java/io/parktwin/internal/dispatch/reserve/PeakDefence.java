package io.parktwin.internal.dispatch.reserve;

import io.parktwin.internal.core.control.Guidance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Decides how hard to defend one peak. Holding the import too low empties the stores, and the full load then sets the peak. Holding it too
 * high gives money away. The demand to defend is the one with the least expected cost over the scenarios.
 */
final class PeakDefence {
    private static final int CANDIDATES = 12;

    private final Shaving shaving;
    private final Shaving.Cap cap;
    private final Guidance.Peak peak;
    private final int scenarios;
    private final double startKwh;
    /** By scenario, the lowest demand that could be held if it were known in advance. */
    private final double[] lowest;

    private final double defended;

    PeakDefence(Shaving shaving, Shaving.Cap cap, Guidance.Peak peak, double startKwh) {
        this.shaving = shaving;
        this.scenarios = shaving.demandKw().length;
        this.cap = cap;
        this.peak = peak;
        this.startKwh = startKwh;
        this.lowest = IntStream.range(0, scenarios)
                .mapToDouble(k ->
                        shaving.lowestDemand(k, cap, 0, startKwh, peak.curve().free()))
                .toArray();
        this.defended = cap.perDemand()[0] > 0 ? cheapest() : peak.curve().free();
    }

    /** The demand up to which the import may go now. */
    double defended() {
        return defended;
    }

    private double cheapest() {
        double best = peak.curve().free();
        double[] higher = Arrays.stream(lowest)
                .filter(demand -> demand > peak.curve().free())
                .sorted()
                .toArray();
        double least = higher.length == 0 ? 0 : expectedCost(best);
        int count = Math.min(CANDIDATES, higher.length);
        for (int i = 0; i < count; i++) {
            double candidate = higher[(2 * i + 1) * higher.length / (2 * count)];
            double cost = expectedCost(candidate);
            if (cost < least * (1 - 1e-9)) {
                least = cost;
                best = candidate;
            }
        }
        return best;
    }

    /** The cost of the peak, summed over the scenarios, if the first cell is held to a demand, and each scenario then does the best that it can. */
    private double expectedCost(double demand) {
        double cost = 0;
        for (int k = 0; k < scenarios; k++) {
            double loadKw = shaving.demandKw()[k][0];
            double kwh = Math.max(
                    0,
                    Math.min(shaving.capacityKwh(), startKwh + shaving.gainKwh(k, 0, cap.spareKw(0, demand, loadKw))));
            double importKw =
                    loadKw + (kwh - startKwh) / shaving.hours()[0] / (kwh > startKwh ? shaving.efficiency() : 1);
            // The schedule is told that this demand is free, so it has to be counted as reached.
            double reached = Math.max(Math.max(lowest[k], demand), (importKw + cap.lessKw()[0]) / cap.perDemand()[0]);
            cost += peak.curve().cost(demand >= lowest[k] ? reached : shaving.lowestDemand(k, cap, 1, kwh, reached));
        }
        return cost;
    }

    /** By cell, the energy to have at its start: every kWh that is expected to save more than it could earn elsewhere. */
    double[] reserveKwh(double earnedPerKwh) {
        List<Shaving.Need> needs = new ArrayList<>();
        DoubleStream.Builder atStake = DoubleStream.builder();
        for (int k = 0; k < scenarios; k++) {
            double demand = Math.max(defended, lowest[k]);
            if (shaving.exceeds(k, cap, demand)) {
                needs.add(shaving.need(k, cap, demand));
                atStake.add(peak.price() * peak.curve().shareAt(demand) / scenarios);
            }
        }
        double[] stakes = atStake.build().toArray();
        return IntStream.rangeClosed(0, shaving.hours().length)
                .mapToDouble(cell -> reserveKwh(needs, stakes, cell, earnedPerKwh))
                .toArray();
    }

    /** Goes down from the neediest scenario, until those that would run short have enough at stake. */
    private static double reserveKwh(List<Shaving.Need> needs, double[] stakes, int cell, double earnedPerKwh) {
        double kwh = Double.POSITIVE_INFINITY;
        for (double worth = 0; worth <= earnedPerKwh && kwh > 0; ) {
            double next = 0;
            double added = 0;
            for (int k = 0; k < stakes.length; k++) {
                double need = needs.get(k).kwh()[cell];
                double relief = needs.get(k).kwhPerDemand()[cell];
                if (need < kwh && need >= next && relief > 0) {
                    added = (need > next ? 0 : added) + stakes[k] / relief;
                    next = need;
                }
            }
            worth += added;
            kwh = next;
        }
        return kwh;
    }
}
