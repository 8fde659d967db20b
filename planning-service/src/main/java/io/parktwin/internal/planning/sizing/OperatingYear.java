package io.parktwin.internal.planning.sizing;

import io.parktwin.internal.core.ledger.Costs;
import io.parktwin.internal.core.ledger.RenewableShare;
import io.parktwin.internal.core.ledger.SettledStep;
import io.parktwin.internal.core.ledger.StepListener;
import io.parktwin.internal.core.ledger.Totals;
import io.parktwin.internal.core.park.Allowance;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.time.Timeline;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** A year of operating one design: the ledgers of its periods, each weighted by how often it occurs in a year. */
public final class OperatingYear {
    /** One period's ledger. Its steps count from that period's start. */
    public record Part(Timeline timeline, Totals totals, RenewableShare renewables, double weight)
            implements StepListener {
        @Override
        public void settled(SettledStep step) {
            totals.settled(step);
            renewables.settled(step);
        }
    }

    private final Park park;
    private final boolean onePeak;
    private final boolean asBilled;
    private final List<Part> parts = new ArrayList<>();
    private double missingCharge;

    /**
     * @param onePeak whether a demand charge is paid twelve times on the highest import of all periods
     * @param asBilled whether to take quota costs from the ledgers, rather than compute them from the whole year's use
     */
    OperatingYear(Park park, boolean onePeak, boolean asBilled) {
        this.park = park;
        this.onePeak = onePeak;
        this.asBilled = asBilled;
    }

    /** Adds a period, and returns the listener for its steps. */
    Part add(Timeline timeline, double weight) {
        parts.add(new Part(timeline, new Totals(park.over(timeline)), new RenewableShare(park), weight));
        return parts.get(parts.size() - 1);
    }

    /** Adds a yearly cost of operation that no ledger has. */
    void charge(double cost) {
        missingCharge += cost;
    }

    public Park park() {
        return park;
    }

    public List<Part> parts() {
        return parts;
    }

    public double sum(ToDoubleFunction<Totals> figure) {
        return parts.stream()
                .mapToDouble(part -> part.weight() * figure.applyAsDouble(part.totals()))
                .sum();
    }

    public double co2Kg() {
        return sum(totals -> totals.bill().co2Kg());
    }

    public double renewableShare() {
        return parts.stream()
                        .mapToDouble(part -> part.weight() * part.renewables().renewableKwh())
                        .sum()
                / parts.stream()
                        .mapToDouble(part -> part.weight() * part.renewables().loadKwh())
                        .sum();
    }

    /** Unserved or spilled. */
    public double lostKwh() {
        return sum(totals -> IntStream.range(0, park.buses().size())
                .mapToDouble(bus -> totals.unservedKwh(bus) + totals.spilledKwh(bus))
                .sum());
    }

    public double fluctuationKw() {
        return sum(totals -> totals.imports().fluctuationKw()) / sum(totals -> 1);
    }

    public Costs costs() {
        return new Costs(
                sum(totals -> totals.bill().energy()),
                sum(totals -> totals.bill().operation()) + missingCharge,
                sum(totals -> totals.bill().starts()),
                IntStream.range(0, park.devices().size())
                        .mapToDouble(this::demandCharge)
                        .sum(),
                park.carbonPrice() * co2Kg(),
                sum(totals -> totals.bill().pollutants()),
                IntStream.range(0, park.devices().size())
                        .mapToDouble(this::quota)
                        .sum(),
                park.unservedPrice() * lostKwh());
    }

    public double demandCharge(int device) {
        return onePeak
                ? 12
                        * parts.stream()
                                .mapToDouble(part -> part.totals().bill(device).demandCharge())
                                .max()
                                .orElse(0)
                : sum(totals -> totals.bill(device).demandCharge());
    }

    private double quota(int device) {
        Allowance quota = park.devices().get(device).asAllowance().orElse(null);
        if (asBilled || quota == null) {
            return sum(totals -> totals.bill(device).quota());
        }
        int grid = quota.gridIn(park);
        double excess = (grid < 0 ? co2Kg() : sum(totals -> totals.fedKwh(grid, 0))) - quota.limit();
        return excess > 1e-7 * (1 + quota.limit()) ? excess * quota.priceOfExcess(park) : 0;
    }
}
