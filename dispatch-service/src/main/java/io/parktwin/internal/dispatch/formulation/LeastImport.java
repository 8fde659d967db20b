package io.parktwin.internal.dispatch.formulation;

import io.parktwin.internal.core.park.Demand;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.Store;
import io.parktwin.internal.core.park.Trader;
import io.parktwin.internal.core.series.Moment;
import io.parktwin.internal.core.tariff.BillingPeriod;
import io.parktwin.internal.core.tariff.BillingTime;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * What a grid has to import if no load is to be shed, whatever the other devices do. It settles beforehand most of the decisions on which tier
 * a month ends in. The solver would find the same, but only by working out how to shed the load.
 *
 * @param needKw by slot, the firm load less all that devices other than stores could feed in, and at most the grid's limit
 * @param storeKw by slot, what the stores on its bus can give
 * @param storeKwh what they hold
 */
record LeastImport(double[] needKw, double[] storeKw, double storeKwh) {
    private static final int HALVINGS = 24;

    /** Under a quota, shedding may be the cheaper way, so nothing is sure. */
    static LeastImport of(Trader grid, ModelBuilder builder) {
        int bus = grid.bus();
        List<Demand> loads = builder.park.devicesWith(Device::asDemand).values().stream()
                .filter(load -> load.bus() == bus)
                .toList();
        double[] needKw = IntStream.range(0, builder.slots)
                .mapToDouble(t -> {
                    Moment at = builder.at(t);
                    double limitKw = grid.imports().maxKw().at(at);
                    return builder.quotas.isEmpty()
                            ? Math.min(
                                    limitKw,
                                    loads.stream()
                                                    .mapToDouble(load -> Math.max(0, load.firmKw(at)))
                                                    .sum()
                                            - builder.othersFeedKw(bus, t, limitKw))
                            : Double.NEGATIVE_INFINITY;
                })
                .toArray();
        return new LeastImport(
                needKw,
                IntStream.range(0, builder.slots)
                        .mapToDouble(t -> builder.storeKw(bus, t))
                        .toArray(),
                builder.park.devicesWith(Device::asStore).values().stream()
                        .filter(store -> store.bus() == bus)
                        .mapToDouble(Store::capacityKwh)
                        .sum());
    }

    /** Stores count as full when a run begins. In a plan, they do at the start of each day. */
    private static boolean isFull(List<BillingTime> times, BilledSlots.Run run, int slot) {
        return slot == run.from()
                || (times.get(slot).standIn() != null
                        && times.get(slot).day() != times.get(slot - 1).day());
    }

    /** The least net import over a run. */
    double kwh(List<BillingTime> times, BilledSlots.Run run, BillingPeriod period) {
        return IntStream.range(run.from(), run.to())
                .mapToDouble(slot -> (needKw[slot]
                                - (isFull(times, run, slot)
                                        ? storeKwh / times.get(slot).moment().hours()
                                        : 0))
                        * times.get(slot).hoursIn(period))
                .sum();
    }

    /** The lowest that the import can be held to in the slots that count. */
    double peakKw(List<BillingTime> times, BilledSlots.Run run, IntPredicate counts) {
        BitSet counted =
                IntStream.range(run.from(), run.to()).filter(counts).collect(BitSet::new, BitSet::set, BitSet::or);
        double low = 0;
        double high = counted.stream().mapToDouble(slot -> needKw[slot]).reduce(0, Math::max);
        for (int halving = 0; halving < HALVINGS; halving++) {
            double kw = (low + high) / 2;
            if (holds(times, run, counted, kw)) {
                high = kw;
            } else {
                low = kw;
            }
        }
        return low;
    }

    /** With stores that lose nothing, and charge as fast as the peak allows. */
    private boolean holds(List<BillingTime> times, BilledSlots.Run run, BitSet counted, double peakKw) {
        double kwh = storeKwh;
        for (int slot = run.from(); slot < run.to(); slot++) {
            double shortKw = counted.get(slot) ? needKw[slot] - peakKw : Double.NEGATIVE_INFINITY;
            kwh = Math.min(
                    storeKwh,
                    (isFull(times, run, slot) ? storeKwh : kwh)
                            - shortKw * times.get(slot).moment().hours());
            if (kwh < 0 || shortKw > storeKw[slot]) {
                return false;
            }
        }
        return true;
    }
}
