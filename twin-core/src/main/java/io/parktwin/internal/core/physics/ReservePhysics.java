package io.parktwin.internal.core.physics;

import io.parktwin.internal.core.park.OutageReserve;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.series.Moment;
import java.util.List;

/** Checks after each step whether the stores could carry the critical load, and prices what they could not. */
public final class ReservePhysics extends Physics {
    private final OutageReserve reserve;
    private final BackupSupply supply;
    private final double price;

    ReservePhysics(OutageReserve reserve, Park park) {
        super(reserve);
        this.reserve = reserve;
        this.supply = new BackupSupply(park, reserve);
        this.price = reserve.priceOfShortfall(park);
    }

    public BackupSupply supply() {
        return supply;
    }

    @Override
    public State initial() {
        return new State.Standby(false, 0, 0);
    }

    @Override
    List<Control> controls(Moment now, State state) {
        return List.of();
    }

    @Override
    public boolean countsOthers() {
        return true;
    }

    /** Whether the grid is down at the end of a moment, and since when. */
    public State.Standby after(Moment now, State.Standby before) {
        boolean down = supply.isDown(now);
        return new State.Standby(down, now.seconds() + (down == before.failed() ? before.sinceSeconds() : 0), 0);
    }

    /** Whether the reserve has to be full. */
    public boolean isDue(State.Standby standby) {
        return !standby.failed() && standby.sinceSeconds() > reserve.refillSeconds();
    }

    @Override
    public Flow counted(Moment now, State before, double co2Kg, Flow[] flows) {
        State.Standby after = after(now, (State.Standby) before);
        double shortKw = reserve.criticalKw().at(now)
                - supply.carriedKw(now, d -> ((State.Level) flows[d].state()).kwh(), reserve.hours());
        return new Flow(
                new double[0],
                List.of(),
                new State.Standby(after.failed(), after.sinceSeconds(), shortKw > 1e-4 ? shortKw : 0));
    }

    @Override
    public Bill bill(Moment now, State before, Flow flow) {
        State.Standby after = (State.Standby) flow.state();
        return new Bill(0, 0, 0, 0, 0, 0, 0, isDue(after) ? after.shortKw() * now.hours() * price : 0, 0, 0);
    }
}
