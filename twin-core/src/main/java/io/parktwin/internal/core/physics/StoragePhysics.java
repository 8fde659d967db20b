package io.parktwin.internal.core.physics;

import io.parktwin.internal.core.park.Storage;
import io.parktwin.internal.core.park.Store;
import io.parktwin.internal.core.series.Moment;
import java.util.List;

/** A level outside its limits is accepted as it is; the store only refuses to be driven further out. */
final class StoragePhysics extends Physics {
    private final Storage store;

    StoragePhysics(Storage store) {
        super(store);
        this.store = store;
    }

    @Override
    public State initial() {
        return new State.Level(store.initialKwh());
    }

    @Override
    List<Control> controls(Moment now, State state) {
        double level = ((State.Level) state).kwh();
        Store.Direction charge = store.charge();
        Store.Direction discharge = store.discharge();
        double roomKw = Math.max(0, -store.kwBetween(level, store.maxKwh(), now.hours()));
        double stockKw = Math.max(0, store.kwBetween(level, store.minKwh(), now.hours()));
        double usable = store.usable().at(now);
        double chargeKw = charge.maxKw() * usable;
        double dischargeKw = discharge.maxKw() * usable;
        List<Double> layers = layers(state);
        int cheapest = 0;
        while (cheapest < layers.size() && !(layers.get(cheapest) > 1e-9)) {
            cheapest++;
        }
        double wear = cheapest < layers.size() ? store.wearPerKwh().get(cheapest) : 0;
        return List.of(Control.of(
                roomKw < chargeKw ? Limit.FULL : usable < 1 ? Limit.OUTAGE : Limit.CHARGE,
                stockKw < dischargeKw ? Limit.EMPTY : usable < 1 ? Limit.OUTAGE : Limit.DISCHARGE,
                Band.feeding(
                        Band.Role.CHARGE,
                        -Math.min(roomKw, chargeKw),
                        0,
                        -charge.costPerKwh().at(now)),
                Band.feeding(
                        Band.Role.DISCHARGE,
                        0,
                        Math.min(stockKw, dischargeKw),
                        discharge.costPerKwh().at(now) + wear / discharge.efficiency())));
    }

    private List<Double> layers(State state) {
        State.Level level = (State.Level) state;
        return level.layers().size() == store.wearPerKwh().size()
                ? level.layers()
                : store.layers(List.of(), 1, level.kwh());
    }

    @Override
    State atLevel(Moment now, State before, double kwh) {
        return store.wearPerKwh().isEmpty()
                ? new State.Level(kwh)
                : new State.Level(kwh, store.layers(layers(before), store.retention(now.hours()), kwh));
    }

    @Override
    State next(Moment now, State state, List<SetPoint> reached) {
        double kw = reached.get(0).kw();
        double drawnKw = kw > 0
                ? kw / store.discharge().efficiency()
                : kw * store.charge().efficiency();
        double kwh = ((State.Level) state).kwh();
        // A metered flow can be more than the store could have given or taken.
        return atLevel(
                now,
                state,
                Math.max(
                        0,
                        Math.min(
                                Math.max(kwh, store.capacityKwh()),
                                kwh * store.retention(now.hours()) - drawnKw * now.hours())));
    }

    @Override
    public Bill bill(Moment now, State before, Flow flow) {
        double kwh = flow.kw()[0] * now.hours();
        double wear = 0;
        for (int layer = 0; layer < store.wearPerKwh().size(); layer++) {
            wear += store.wearPerKwh().get(layer)
                    * Math.max(
                            0,
                            layers(before).get(layer) * store.retention(now.hours())
                                    - layers(flow.state()).get(layer));
        }
        return Bill.ofOperation(
                wear
                        + Math.abs(kwh)
                                * (kwh > 0 ? store.discharge() : store.charge())
                                        .costPerKwh()
                                        .at(now),
                0);
    }
}
