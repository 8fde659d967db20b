package io.parktwin.internal.dispatch.rules;

import io.parktwin.internal.core.control.Outlook;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.park.Store;
import io.parktwin.internal.core.park.Trader;
import io.parktwin.internal.core.physics.Band;
import io.parktwin.internal.core.physics.Control;
import io.parktwin.internal.core.physics.Offer;
import io.parktwin.internal.core.series.Foresight;
import io.parktwin.internal.core.series.Knowledge;
import io.parktwin.internal.core.series.Moment;
import io.parktwin.internal.core.series.Value;
import io.parktwin.internal.core.time.Durations;
import io.parktwin.internal.dispatch.forecast.Forecasters;
import io.parktwin.internal.dispatch.forecast.Outlooks;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** The daily look-ahead of the rules: which hours are cheap or expensive, and on which buses supply will be tight. */
final class DayAhead {
    /** How a step's import price of electricity ranks within its day. {@code FLAT} means a constant price. */
    enum Period {
        CHEAP,
        MIDDLE,
        DEAR,
        FLAT
    }

    /** Supply is tight (the bus is "pressed") when load exceeds this share of the supply available at short notice. */
    private static final double TIGHT_SHARE = 0.9;

    /** Only this share of a multi-output converter such as a CHP counts, since its other outputs must find a use. */
    private static final double COUPLED_SHARE = 0.5;

    private final Park park;
    private final Outlooks outlooks;
    private final Value price;
    private final double billingUnitKwh;
    private final BitSet tightBuses = new BitSet();
    private PriceRanks ranks = PriceRanks.of(1, part -> 0);
    private final boolean hasFlexible;
    private List<Moment> coming = List.of();
    private int validUntil;

    DayAhead(Park park) {
        this.park = park;
        this.hasFlexible = !park.devicesWith(Device::asFlexible).isEmpty();
        // Use the seasonal forecast (yesterday or last week), as an operator would. The rule-based baseline then does
        // not depend on the learned forecaster.
        Forecasters all = new Forecasters(park.timeline());
        this.outlooks = new Outlooks(
                park.timeline(),
                method -> all.apply(
                        method == Foresight.Method.LEARNED || method == Foresight.Method.LEARNED_OUTPUT
                                ? Foresight.Method.SEASONAL
                                : method));
        Trader.Side imports = mainGrid(park)
                .map(d -> park.devices().get(d).asTrader().orElseThrow().imports())
                .orElse(Trader.Side.CLOSED);
        this.price = imports.price();
        this.billingUnitKwh = imports.billingUnitKwh();
    }

    /** The first grid from which electricity can be imported. */
    static Optional<Integer> mainGrid(Park park) {
        return park.devicesWith(Device::asTrader).entrySet().stream()
                .filter(grid -> grid.getValue().imports().isOpen()
                        && park.buses().get(grid.getValue().bus()).isElectric())
                .map(Map.Entry::getKey)
                .findFirst();
    }

    /** Looks ahead again if a day has passed. */
    void update(Knowledge known, List<Offer> offers) {
        if (known.step() < validUntil && !park.isFreshStart(known.step())) {
            return;
        }
        Outlook day = outlooks.ahead(known, Durations.DAY);
        coming = hasFlexible ? outlooks.ahead(known, 2L * Durations.DAY).slots() : List.of();
        int steps = day.endStep() - day.firstStep();
        ranks = PriceRanks.of(steps, part -> price.at(day.slots().get(day.slotOf(day.firstStep() + part))));
        double[] supplyKw = promptSupplyKw(offers);
        tightBuses.clear();
        for (Moment at : day.slots()) {
            double[] loadKw = park.loadKw(at);
            // Skip a bus fed only by renewables and stores: its stores can charge only from surplus anyway.
            IntStream.range(0, loadKw.length)
                    .filter(bus -> loadKw[bus] > TIGHT_SHARE * supplyKw[bus] && supplyKw[bus] > 0)
                    .forEach(tightBuses::set);
        }
        validUntil = day.endStep();
    }

    /** By bus, what grids, firm sources and converters that reach full load within an hour can give. */
    private double[] promptSupplyKw(List<Offer> offers) {
        double[] supplyKw = new double[park.buses().size()];
        for (int d = 0; d < offers.size(); d++) {
            Device device = park.devices().get(d);
            if (!device.isPrompt() || device.asStore().isPresent()) {
                continue;
            }
            for (Control control : offers.get(d).controls()) {
                for (int p = 0; p < device.ports().length; p++) {
                    int port = p;
                    supplyKw[device.ports()[port]] += control.bands().stream()
                            .filter(band -> band.role() != Band.Role.RENEWABLE && band.perKw()[port] > 0)
                            .mapToDouble(band -> band.flowKw(port, band.toKw())
                                    * (Arrays.stream(band.perKw())
                                                            .filter(slope -> slope > 0)
                                                            .count()
                                                    > 1
                                            ? COUPLED_SHARE
                                            : 1))
                            .max()
                            .orElse(0);
                }
            }
        }
        return supplyKw;
    }

    /** The slots of this day and the next, if the park has demand that can move. */
    List<Moment> coming() {
        return coming;
    }

    boolean isNearCapacity(int bus) {
        return tightBuses.get(bus);
    }

    Period period(Moment now) {
        return ranks.period(price.at(now));
    }

    /** See {@link PriceRanks#isWorthUsing}. Another store than a battery is taken to have no wear. */
    boolean isWorthUsing(Store store, Moment now) {
        boolean electric = park.buses().get(store.bus()).isElectric();
        return ranks.isWorthUsing(
                price.at(now),
                store.charge().efficiency() * store.discharge().efficiency(),
                electric
                        ? billingUnitKwh
                                * (store.charge().costPerKwh().at(now)
                                        + store.discharge().costPerKwh().at(now))
                        : 0);
    }

    void forget() {
        validUntil = 0;
    }
}
