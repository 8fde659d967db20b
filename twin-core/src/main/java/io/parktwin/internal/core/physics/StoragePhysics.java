package io.parktwin.internal.core.physics;

import io.parktwin.internal.core.park.Storage;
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
        Storage.Direction charge = store.charge();
        Storage.Direction discharge = store.discharge();
        double roomKw = Math.max(0, -store.kwBetween(level, store.maxKwh(), now.hours()));
        double stockKw = Math.max(0, store.kwBetween(level, store.minKwh(), now.hours()));
        return List.of(Control.of(
                roomKw < charge.maxKw() ? Limit.FULL : Limit.CHARGE,
                stockKw < discharge.maxKw() ? Limit.EMPTY : Limit.DISCHARGE,
                Band.feeding(
                        Band.Role.CHARGE,
                        -Math.min(roomKw, charge.maxKw()),
                        0,
                        -charge.costPerKwh().at(now)),
                Band.feeding(
                        Band.Role.DISCHARGE,
                        0,
                        Math.min(stockKw, discharge.maxKw()),
                        discharge.costPerKwh().at(now))));
    }

    @Override
    State next(Moment now, State state, List<SetPoint> reached) {
        double kw = reached.get(0).kw();
        double drawnKw = kw > 0
                ? kw / store.discharge().efficiency()
                : kw * store.charge().efficiency();
        return new State.Level(((State.Level) state).kwh() * store.retention(now.hours()) - drawnKw * now.hours());
    }

    @Override
    public Bill bill(Moment now, State before, Flow flow) {
        double kwh = flow.kw()[0] * now.hours();
        return Bill.ofOperation(
                Math.abs(kwh)
                        * (kwh > 0 ? store.discharge() : store.charge())
                                .costPerKwh()
                                .at(now),
                0);
    }
}
