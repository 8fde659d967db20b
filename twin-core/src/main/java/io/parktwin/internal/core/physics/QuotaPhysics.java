package io.parktwin.internal.core.physics;

import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.park.Quota;
import io.parktwin.internal.core.series.Moment;
import java.time.Instant;
import java.util.List;

/** Counts what the other devices have used of a quota. */
public final class QuotaPhysics extends Physics {
    private final Quota quota;
    private final Park park;
    private final int grid;

    public QuotaPhysics(Quota quota, Park park) {
        super(quota);
        this.quota = quota;
        this.park = park;
        this.grid = quota.gridIn(park);
    }

    /** The device whose import counts, or -1 if the park's CO2 does. */
    public int grid() {
        return grid;
    }

    @Override
    public State initial() {
        return new State.Used(park.timeline().local(0).getYear(), quota.used());
    }

    @Override
    List<Control> controls(Moment now, State state) {
        return List.of();
    }

    @Override
    public boolean countsOthers() {
        return true;
    }

    @Override
    public Flow counted(Moment now, State before, double co2Kg, Flow[] flows) {
        double amount = grid < 0 ? co2Kg : Math.max(0, flows[grid].kw()[0]) * now.hours();
        int year = yearOf(now);
        return new Flow(new double[0], List.of(), new State.Used(year, ((State.Used) before).in(year) + amount));
    }

    public int yearOf(Moment moment) {
        return Instant.ofEpochSecond(moment.monthStart())
                .atZone(park.timeline().zone())
                .getYear();
    }

    @Override
    public Bill bill(Moment now, State before, Flow flow) {
        State.Used after = (State.Used) flow.state();
        double excess = Math.max(0, after.amount() - quota.limit())
                - Math.max(0, ((State.Used) before).in(after.year()) - quota.limit());
        return new Bill(0, 0, 0, 0, 0, 0, 0, Math.abs(excess) < 1e-6 ? 0 : excess * quota.priceOfExcess(park), 0, 0);
    }
}
