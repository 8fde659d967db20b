package io.parktwin.internal.core.physics;

import io.parktwin.internal.core.park.Grid;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.park.Trader;
import io.parktwin.internal.core.series.Moment;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

final class GridPhysics extends Physics {
    private static final Comparator<TariffBilling.Surcharge> LOWEST_FIRST =
            Comparator.comparingDouble(TariffBilling.Surcharge::aboveKw);

    private final Grid grid;
    private final double carbonPrice;
    private final List<TariffBilling> tariff;

    GridPhysics(Grid grid, Park park) {
        super(grid);
        this.grid = grid;
        this.carbonPrice = park.carbonPrice();
        this.tariff = grid.tariff().stream()
                .map(component -> TariffBilling.KINDS.make(component, new TariffBilling.Place(grid, park.timeline())))
                .toList();
    }

    @Override
    public State initial() {
        return State.ofParts(tariff.stream().map(TariffBilling::initial).toList());
    }

    @Override
    List<Control> controls(Moment now, State state) {
        return controls(now, state, i -> tariff.get(i).surcharges(now, state.part(i)));
    }

    @Override
    public Offer defending(Moment now, State state, double peakKw, double leastSeconds) {
        return new Offer(
                state, controls(now, state, i -> tariff.get(i).defended(now, state.part(i), peakKw, leastSeconds)));
    }

    @Override
    public State afterUnseen(Moment now, State state, long seconds, double kw) {
        return State.ofParts(IntStream.range(0, tariff.size())
                .mapToObj(i -> tariff.get(i).afterUnseen(now, state.part(i), seconds, kw))
                .toList());
    }

    @Override
    public OptionalDouble billedKw(Moment now, State state) {
        return IntStream.range(0, tariff.size())
                .mapToObj(i -> tariff.get(i).billedKw(now, state.part(i)))
                .flatMapToDouble(OptionalDouble::stream)
                .max();
    }

    @Override
    public List<PeakCharge> peakCharges(Moment at, State state) {
        List<PeakCharge> charges = new ArrayList<>(tariff.size());
        for (int i = 0; i < tariff.size(); i++) {
            charges.addAll(tariff.get(i).peakCharges(at, state.part(i)));
        }
        return charges;
    }

    private List<Control> controls(Moment now, State state, IntFunction<List<TariffBilling.Surcharge>> byComponent) {
        double maxKw = grid.imports().maxKw().at(now);
        double price = grid.imports().withCarbon(now, carbonPrice);
        double revenue = grid.exports().withCarbon(now, carbonPrice);
        for (int i = 0; i < tariff.size(); i++) {
            price += tariff.get(i).extraPerKwh(now, state.part(i), true);
            revenue += tariff.get(i).extraPerKwh(now, state.part(i), false);
        }
        Band export = Band.feeding(Band.Role.EXPORT, -grid.exports().maxKw().at(now), 0, revenue);
        Limit lower = grid.exports().maxKw().isReduced(now)
                ? Limit.OUTAGE
                : grid.exports().isOpen() ? Limit.EXPORT : Limit.NONE;
        Limit upper = grid.imports().maxKw().isReduced(now)
                ? Limit.OUTAGE
                : grid.imports().isOpen() ? Limit.IMPORT : Limit.NONE;
        List<TariffBilling.Surcharge> surcharges = new ArrayList<>(tariff.size());
        for (int i = 0; i < tariff.size(); i++) {
            surcharges.addAll(byComponent.apply(i));
        }
        surcharges.sort(LOWEST_FIRST);

        List<Band> bands = new ArrayList<>(2 + surcharges.size());
        bands.add(export);
        Band.Role role = Band.Role.IMPORT;
        double fromKw = 0;
        for (TariffBilling.Surcharge surcharge : surcharges) {
            double toKw = Math.min(maxKw, surcharge.aboveKw());
            bands.add(Band.feeding(role, fromKw, toKw, price));
            role = Band.Role.PEAK_IMPORT;
            fromKw = toKw;
            price += surcharge.perKwh();
        }
        bands.add(Band.feeding(role, fromKw, maxKw, price));
        return List.of(new Control(bands, false, 0, lower, upper));
    }

    @Override
    State next(Moment now, State state, List<SetPoint> reached) {
        List<State> parts = new ArrayList<>(tariff.size());
        for (int i = 0; i < tariff.size(); i++) {
            parts.add(tariff.get(i).next(now, state.part(i), reached.get(0).kw()));
        }
        return State.ofParts(parts);
    }

    @Override
    public Bill bill(Moment now, State before, Flow flow) {
        double kwh = flow.kw()[0] * now.hours();
        Trader.Side side = kwh >= 0 ? grid.imports() : grid.exports();
        Bill bill = new Bill(kwh * side.pricePerKwh(now), 0, 0, 0, kwh * side.co2KgPerKwh(now))
                .polluting(side.pollution(), kwh);
        for (int i = 0; i < tariff.size(); i++) {
            bill = bill.plus(
                    tariff.get(i).bill(now, before.part(i), flow.state().part(i)));
        }
        return bill;
    }
}
