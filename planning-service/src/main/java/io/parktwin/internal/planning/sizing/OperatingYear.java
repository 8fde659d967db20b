package io.parktwin.internal.planning.sizing;

import static java.util.Objects.requireNonNull;

import io.parktwin.internal.core.ledger.Costs;
import io.parktwin.internal.core.ledger.RenewableShare;
import io.parktwin.internal.core.ledger.SettledStep;
import io.parktwin.internal.core.ledger.StepListener;
import io.parktwin.internal.core.ledger.Totals;
import io.parktwin.internal.core.park.Allowance;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.park.Trader;
import io.parktwin.internal.core.physics.Bill;
import io.parktwin.internal.core.time.Timeline;
import io.parktwin.internal.dispatch.formulation.BillingYear;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A year of operating one design: the ledgers of its periods, each weighted by how often it occurs in a year. */
public final class OperatingYear {
    /** One period's ledger. Its steps count from that period's start. */
    public record Part(
            Timeline timeline, Totals totals, RenewableShare renewables, double weight, Map<Integer, Trade> trades)
            implements StepListener {
        @Override
        public void settled(SettledStep step) {
            totals.settled(step);
            renewables.settled(step);
            trades.forEach((grid, trade) ->
                    trade.add(step, step.entries().get(grid).flow().kw()[0]));
        }
    }

    /** The net import of a grid that has a tariff, by step, and what it costs at the prices of its kWh. */
    static final class Trade {
        private final Trader grid;
        private final double[] kw;
        private double cost;

        private Trade(Trader grid, int steps) {
            this.grid = grid;
            this.kw = new double[steps];
        }

        private void add(SettledStep step, double netKw) {
            kw[step.step()] = netKw;
            cost += netKw
                    * step.moment().hours()
                    * (netKw >= 0 ? grid.imports() : grid.exports()).pricePerKwh(step.moment());
        }
    }

    private final Park park;
    private final Periods periods;
    private final Map<Integer, Bill> tariffs = new ConcurrentHashMap<>();
    private final boolean asBilled;
    private final List<Part> parts = new ArrayList<>();
    private double missingCharge;

    /**
     * @param periods those that will be added
     * @param asBilled whether to take quota costs from the ledgers, rather than compute them from the whole year's use
     */
    OperatingYear(Park park, Periods periods, boolean asBilled) {
        this.park = park;
        this.periods = periods;
        this.asBilled = asBilled;
    }

    /** Adds a period, and returns the listener for its steps. */
    Part add(Timeline timeline, double weight) {
        parts.add(new Part(
                timeline,
                new Totals(park.over(timeline)),
                new RenewableShare(park),
                weight,
                periods.years().keySet().stream()
                        .collect(Collectors.toMap(
                                grid -> grid,
                                grid -> new Trade(
                                        park.devices().get(grid).asTrader().orElseThrow(), timeline.steps())))));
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
                ofTariffs(Bill::energy),
                sum(totals -> totals.bill().operation()) + missingCharge,
                sum(totals -> totals.bill().starts()),
                ofTariffs(Bill::demandCharge),
                park.carbonPrice() * co2Kg(),
                sum(totals -> totals.bill().pollutants()),
                IntStream.range(0, park.devices().size())
                        .mapToDouble(this::quota)
                        .sum(),
                park.unservedPrice() * lostKwh(),
                ofTariffs(Bill::fixed),
                ofTariffs(Bill::taxes));
    }

    private double ofTariffs(ToDoubleFunction<Bill> kind) {
        return IntStream.range(0, park.devices().size())
                .mapToObj(this::traded)
                .mapToDouble(kind)
                .sum();
    }

    /** What a device pays for energy in the year. A tariff is billed over the year's months, and not over the periods. Ask once all steps are in. */
    public Bill traded(int device) {
        BillingYear year = periods.years().get(device);
        return year == null
                ? Bill.ofTariff(sum(totals -> totals.bill(device).energy()), 0, 0, 0)
                : tariffs.computeIfAbsent(
                        device,
                        grid -> year.bill(
                                        park.devices().get(grid).asTrader().orElseThrow(),
                                        parts.stream()
                                                .map(part -> requireNonNull(
                                                                part.trades().get(grid))
                                                        .kw)
                                                .toList())
                                .plus(Bill.ofTariff(
                                        parts.stream()
                                                .mapToDouble(part -> part.weight()
                                                        * requireNonNull(part.trades()
                                                                        .get(grid))
                                                                .cost)
                                                .sum(),
                                        0,
                                        0,
                                        0)));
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
