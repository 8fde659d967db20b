package io.parktwin.internal.live.cycle;

import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.physics.Flow;
import io.parktwin.internal.core.physics.Offer;
import io.parktwin.internal.core.physics.SetPoint;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.core.series.Moment;
import io.parktwin.internal.dispatch.optimal.Balancer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** One cycle's balance: which devices may move, what the others add to each bus, and the balancer's answer. */
final class Allocation {
    private final Park park;
    private final List<Offer> offers;
    private final List<List<SetPoint>> targets;
    private final double[] fixedKw;

    Allocation(Park park) {
        this.park = park;
        this.offers = new ArrayList<>(Collections.nCopies(park.devices().size(), new Offer(State.NONE, List.of())));
        this.targets = new ArrayList<>(Collections.nCopies(park.devices().size(), List.of()));
        this.fixedKw = new double[park.buses().size()];
    }

    private Allocation(Allocation other) {
        this.park = other.park;
        this.offers = new ArrayList<>(other.offers);
        this.targets = new ArrayList<>(other.targets);
        this.fixedKw = other.fixedKw.clone();
    }

    /** Lets a device move from its target within its offer. */
    void free(int device, Offer offer, List<SetPoint> target) {
        offers.set(device, offer);
        targets.set(device, target);
    }

    void add(int bus, double kw) {
        fixedKw[bus] += kw;
    }

    Offer offer(int device) {
        return offers.get(device);
    }

    List<SetPoint> target(int device) {
        return targets.get(device);
    }

    /** The set-points by device, while some of those that are free stay at given flows. */
    List<List<SetPoint>> solve(Balancer balancer, Intent intent, Moment now, Map<Integer, Flow> held) {
        Allocation rest = new Allocation(this);
        held.forEach((device, flow) -> {
            int[] buses = park.devices().get(device).ports();
            IntStream.range(0, buses.length).forEach(port -> rest.add(buses[port], flow.kw()[port]));
            rest.targets.set(device, List.of());
        });
        List<List<SetPoint>> setPoints = new ArrayList<>(
                balancer.setPoints(intent.asSchedule(now, rest.targets), 0, now, rest.offers, rest.fixedKw));
        held.forEach((device, flow) -> setPoints.set(device, flow.reached()));
        return setPoints;
    }
}
