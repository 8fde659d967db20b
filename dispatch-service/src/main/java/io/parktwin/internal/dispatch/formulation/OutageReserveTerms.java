package io.parktwin.internal.dispatch.formulation;

import static java.util.Objects.requireNonNull;

import io.parktwin.internal.core.control.Schedule;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.Investment;
import io.parktwin.internal.core.park.OutageReserve;
import io.parktwin.internal.core.park.Store;
import io.parktwin.internal.core.physics.BackupSupply;
import io.parktwin.internal.core.physics.ReservePhysics;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.core.series.Moment;
import io.parktwin.internal.dispatch.solver.Model;
import io.parktwin.internal.dispatch.solver.Solution;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * For each slot, the steady power that each store, source and engine could give for the reserve's hours from the slot's end. It is
 * {@link BackupSupply#carriedKw} as rows. While the grid is down the reserve is free for use, and the critical load is served first.
 */
final class OutageReserveTerms implements Terms {
    private final OutageReserve reserve;
    private final ReservePhysics physics;
    private final ModelBuilder builder;
    private final Model model;
    private final State.Standby start;
    private final double refillPrice;

    OutageReserveTerms(OutageReserve reserve, Terms.Place place) {
        this.reserve = reserve;
        this.physics = (ReservePhysics) place.physics();
        this.builder = place.builder();
        this.model = builder.model;
        this.start = (State.Standby) place.start();
        this.refillPrice = Math.min(
                reserve.priceOfShortfall(builder.park),
                Math.max(0, place.prices().highest(reserve.bus())) * reserve.hours());
    }

    @Override
    public void link(List<Terms> all) {
        State.Standby[] after = new State.Standby[builder.slots];
        Arrays.setAll(after, t -> physics.after(builder.at(t), t == 0 ? start : after[t - 1]));
        builder.eachSlot(t -> {
            if (after[t].failed()) {
                serveCritical(t, all);
            } else {
                keep(t, all, physics.isDue(after[t]) ? reserve.priceOfShortfall(builder.park) : refillPrice);
            }
        });
    }

    /** A later slot counts a little less, since the grid may be back by then. */
    private void serveCritical(int t, List<Terms> all) {
        int row = model.atMost(reserve.sheddableKw(builder.park, builder.at(t)));
        builder.park
                .devicesWith(Device::asDemand)
                .forEach((d, load) -> all.get(d)
                        .shed(t)
                        .filter(any -> load.bus() == reserve.bus())
                        .forEach(kw -> model.term(row, kw, 1)));
        model.term(
                row,
                builder.steering(
                        Model.INFINITY,
                        builder.perKwh(t, OutageReserve.criticalPrice(builder.park) * (1 - 0.5 * t / builder.slots))),
                -1);
    }

    private void keep(int t, List<Terms> all, double price) {
        Moment at = builder.at(t);
        BackupSupply supply = physics.supply();
        List<BackupSupply.Engine> engines = supply.engines(at);
        Map<Integer, Integer> rows = new TreeMap<>();
        rows.put(reserve.bus(), model.row(reserve.criticalKw().at(at), Model.INFINITY));
        int carried = requireNonNull(rows.get(reserve.bus()));
        model.term(carried, model.variable(0, Model.INFINITY, builder.perKwh(t, price)), 1);
        for (BackupSupply.Engine engine : engines) {
            int kw = sized(builder.sizeOf(engine.device()), engine.kw());
            model.term(carried, kw, 1)
                    .term(
                            rows.computeIfAbsent(engine.fuelBus(), bus -> model.row(0, Model.INFINITY)),
                            kw,
                            -engine.fuelPerKwh());
        }
        rows.forEach((bus, row) -> {
            for (int d = 0; d < all.size(); d++) {
                Device device = builder.park.devices().get(d);
                double firmKw = supply.firmKw(device, bus, at);
                if (firmKw > 0) {
                    model.term(row, sized(device.asTrader().isPresent() ? null : builder.sizeOf(d), firmKw), 1);
                } else if (device.asStore().filter(store -> store.bus() == bus).isPresent()) {
                    model.term(row, fromStore(d, t, all.get(d).levels().orElseThrow()[t + 1]), 1);
                }
            }
        });
    }

    private int sized(@Nullable SizeVariable size, double mostKw) {
        int kw = model.variable(0, mostKw, 0);
        if (size != null) {
            size.limit(kw, 0, mostKw);
        }
        return kw;
    }

    private int fromStore(int d, int t, int level) {
        Device device = builder.park.devices().get(d);
        Store store = device.asStore().orElseThrow();
        SizeVariable size = builder.sizeOf(d);
        int kw = sized(
                size != null && size.follows(Investment.Follows.DISCHARGE) ? size : builder.powerOf(d),
                store.discharge().maxKw() * device.usable().at(builder.at(t)));
        int stock = model.row(size == null ? store.minKwh() : 0, Model.INFINITY);
        model.term(stock, level, 1)
                .term(stock, kw, -reserve.hours() / store.discharge().efficiency());
        if (size != null) {
            size.add(stock, -store.minKwh());
        }
        if (builder.lenient) {
            // A store below its minimum must not make the row impossible, and gains nothing by this either.
            model.term(
                    stock,
                    model.variable(
                            0,
                            store.minKwh(),
                            builder.perKwh(t, 1.001 * reserve.priceOfShortfall(builder.park) / reserve.hours())),
                    1);
        }
        return kw;
    }

    @Override
    public Schedule.Plan plan(Solution solution) {
        return Schedule.Plan.ofUnits(new int[0][], new double[0][]);
    }
}
