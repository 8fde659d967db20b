package io.parktwin.internal.dispatch.rules;

import io.parktwin.internal.core.park.Deferrable;
import io.parktwin.internal.core.park.Flexible;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.physics.Band;
import io.parktwin.internal.core.physics.Control;
import io.parktwin.internal.core.physics.Offer;
import io.parktwin.internal.core.physics.Physics;
import io.parktwin.internal.core.physics.SessionPhysics;
import io.parktwin.internal.core.series.Moment;
import io.parktwin.internal.core.series.Value;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The threshold rule's part for cars and shiftable loads: they wait for cheaper hours, and for room under a limit. What is due never waits. */
final class Deferral {
    /**
     * How they wait.
     *
     * @param limitKw of the site's import, or the billed peak if that is higher
     * @param timed whether a session waits while cheaper hours of its stay would be enough
     */
    record Setting(double limitKw, boolean timed) {
        static final Setting AT_ONCE = new Setting(Double.POSITIVE_INFINITY, false);
    }

    private final Map<Integer, Deferrable> demands;
    private final List<Physics> physics;
    private final Value price;

    Deferral(Park park, int grid) {
        this.demands = demands(park, grid);
        this.physics = Physics.of(park);
        this.price = park.devices().get(grid).asTrader().orElseThrow().imports().price();
    }

    /** By device, the demands that come as sessions on a grid's bus. */
    static Map<Integer, Deferrable> demands(Park park, int grid) {
        return park.devicesWith(device -> device.asFlexible()
                .flatMap(Flexible::asDeferrable)
                .filter(demand -> demand.bus() == park.devices().get(grid).mainBus()));
    }

    /** How many hours of some later moments are cheaper than now, up to the epoch second {@code due}. */
    static double cheaperHours(Value price, Moment now, List<Moment> later, long due) {
        double seconds = 0;
        for (int t = 0; t < later.size() && later.get(t).epochSecond() < due; t++) {
            Moment at = later.get(t);
            if (at.epochSecond() > now.epochSecond() && price.at(at) < price.at(now)) {
                seconds += (double) Math.min(at.seconds(), due - at.epochSecond());
            }
        }
        return seconds / 3600;
    }

    /** Cuts the offers of the sessions that can get their energy in cheaper hours. */
    void waitForCheaperHours(List<Offer> offers, Moment now, List<Moment> coming) {
        demands.forEach((d, demand) -> {
            Offer offer = offers.get(d);
            double[] wantedKw = new double[offer.controls().size()];
            for (SessionPhysics.Job job : ((SessionPhysics) physics.get(d))
                    .jobs(now.epochSecond(), now.epochSecond() + now.seconds(), offer.state())) {
                wantedKw[job.session().control()] += wantedKw(
                        demand,
                        job.leftKwh(),
                        cheaperHours(price, now, coming, job.session().due()),
                        now.hours());
            }
            offers.set(d, cut(offer, c -> wantedKw[c]));
        });
    }

    /** The power that it takes now to make up what the cheaper hours cannot give. A run waits in whole or not at all. */
    static double wantedKw(Deferrable demand, double leftKwh, double cheaperHours, double hours) {
        double kwh = leftKwh - demand.unitKw() * cheaperHours;
        return kwh < 1e-6 ? 0 : demand.uninterrupted() ? demand.unitKw() : kwh / hours;
    }

    /** Cuts the offers by some kW in all, as far as they can wait, and each by the same share. */
    void giveWay(List<Offer> offers, double kw) {
        double mayWaitKw = demands.keySet().stream()
                .flatMap(d -> offers.get(d).controls().stream())
                .mapToDouble(control -> control.rest().kw() - control.dueKw())
                .sum();
        double kept = mayWaitKw > kw ? 1 - kw / mayWaitKw : 0;
        demands.keySet().forEach(d -> {
            List<Control> controls = offers.get(d).controls();
            offers.set(
                    d,
                    cut(
                            offers.get(d),
                            c -> controls.get(c).dueKw()
                                    + kept
                                            * (controls.get(c).rest().kw()
                                                    - controls.get(c).dueKw())));
        });
    }

    private static Offer cut(Offer offer, IntToDoubleFunction mostKw) {
        return new Offer(
                offer.state(),
                IntStream.range(0, offer.controls().size())
                        .mapToObj(c -> cut(offer.controls().get(c), mostKw.applyAsDouble(c)))
                        .toList());
    }

    private static Control cut(Control control, double mostKw) {
        if (mostKw >= control.rest().kw() - 1e-9) {
            return control;
        }
        Band rest = control.bands().get(1);
        return new Control(
                control.mayStop()
                        ? List.of()
                        : List.of(control.bands().get(0), rest.between(rest.fromKw(), rest.clamp(mostKw))),
                control.mayStop(),
                0,
                control.lower(),
                control.upper());
    }

    boolean isEmpty() {
        return demands.isEmpty();
    }
}
