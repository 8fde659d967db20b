package io.parktwin.internal.core.tariff;

import io.parktwin.internal.core.series.Value;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A charge on the highest mean import of each period. What is billed, the billing demand, is that peak, or the minimum or the ratchet if higher.
 *
 * @param window when import counts
 * @param weight what import is multiplied by. It is 1, unless the rate is a series; then it is the rate, and the price is 1
 * @param byMonth the price per kW, for each month from January on
 * @param billedKw the peak that the first period has been billed for already
 * @param blocks price the period's kWh by their hours of use
 */
public record DemandRate(
        String name,
        TimeWindow window,
        BillingPeriod period,
        Value weight,
        List<Tiers> byMonth,
        double minKw,
        double billedKw,
        Ratchet ratchet,
        Optional<Contract> contract,
        List<Block> blocks) {
    /**
     * Bills at least a share of the highest peak of some months before.
     *
     * @param counted the months of the year, from 0, whose peaks count
     * @param earlierKw the peaks of the months before the run, the latest first
     */
    public record Ratchet(double share, int months, Set<Integer> counted, List<Double> earlierKw) {
        public static final Ratchet NONE = new Ratchet(0, 0, Set.of(), List.of());

        /** The share of the peak of so many months before a billing month that is billed in it. */
        public double shareOf(int month, int before) {
            return before <= months && counted.contains(Math.floorMod(month - before, 12)) ? share : 0;
        }
    }

    /** A demand that is paid for in full. What is more than {@code tolerance} above it pays {@code excessPerKw}. */
    public record Contract(double kw, double tolerance, double excessPerKw) {
        public double coveredKw() {
            return kw * (1 + tolerance);
        }
    }

    /** The price of the kWh up to so many for each kW of billing demand. Its tiers count from the block's own start. */
    public record Block(double upToKwhPerKw, Tiers tiers) {}

    /** A monthly charge at all times, with nothing more to it. */
    public static DemandRate plain(String name, Value perKw) {
        return new DemandRate(
                name,
                TimeWindow.ALWAYS,
                BillingPeriod.MONTH,
                perKw.isConstant() ? Value.ONE : perKw,
                Collections.nCopies(12, Tiers.flat(perKw.isConstant() ? perKw.constant() : 1)),
                0,
                0,
                Ratchet.NONE,
                Optional.empty(),
                List.of());
    }

    public DemandRate with(double otherBilledKw, Optional<Contract> otherContract) {
        return new DemandRate(
                name, window, period, weight, byMonth, minKw, otherBilledKw, ratchet, otherContract, blocks);
    }

    public Tiers tiers(int month) {
        return byMonth.get(month % 12);
    }

    /** What a kW in a moment adds to the mean of its interval, times that interval's seconds. */
    public double weightAt(BillingTime time, int intervalSeconds) {
        double share = time.shareIn(window);
        return weight.at(time.moment())
                * time.moment().seconds()
                * (time.moment().seconds() > intervalSeconds ? Math.ceil(share) : share);
    }

    /** {@code earlierKw} has the peaks of the months before, the latest first. */
    public double billingKw(double peakKw, List<Double> earlierKw, int month) {
        double kw = Math.max(peakKw, minKw);
        for (int before = 1; before <= earlierKw.size(); before++) {
            kw = Math.max(kw, ratchet.shareOf(month, before) * earlierKw.get(before - 1));
        }
        return kw;
    }

    public double demandCost(double billingKw, int month) {
        return contract.map(terms -> tiers(month).cost(terms.kw())
                        + terms.excessPerKw() * Math.max(0, billingKw - terms.coveredKw()))
                .orElseGet(() -> tiers(month).cost(billingKw));
    }

    public double blockCost(double billingKw, double kwh) {
        double cost = 0;
        double fromKwh = 0;
        for (Block block : blocks) {
            double toKwh =
                    Double.isInfinite(block.upToKwhPerKw()) ? kwh : Math.min(kwh, block.upToKwhPerKw() * billingKw);
            cost += block.tiers().cost(toKwh - fromKwh);
            fromKwh = toKwh;
        }
        return cost;
    }

    /** How far the billing demand can rise before that costs anything. */
    public double freeKw(double billingKw, int month) {
        return !blocks.isEmpty()
                ? billingKw
                : contract.map(terms -> Math.max(billingKw, terms.coveredKw()))
                        .orElseGet(() -> tiers(month).freeUpTo(billingKw));
    }

    /** Whether a higher billing demand could make the blocks cheaper. */
    public boolean hasRisingBlocks() {
        return IntStream.range(1, blocks.size())
                .anyMatch(b -> blocks.get(b).tiers().prices().getMax()
                        > blocks.get(b - 1).tiers().prices().getMin());
    }
}
