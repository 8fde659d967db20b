package io.parktwin.internal.dispatch.rules;

import io.parktwin.internal.core.park.Building;
import io.parktwin.internal.core.physics.Band;
import io.parktwin.internal.core.physics.Control;
import io.parktwin.internal.core.physics.Offer;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.core.series.Moment;
import java.util.List;

/** Heats a building ahead of a higher temperature, as a thermostat with optimum start does. The same goes for cooling. */
final class Thermostats {
    private static final double MOST_K_PER_HOUR = 1;

    /** It counts on this share of its power being free for warming up. */
    private static final double SPARE_SHARE = 0.25;

    private Thermostats() {}

    /** The building's offer, in which it would draw what that takes if left alone. */
    static Offer startingEarly(Building building, Offer offer, Moment now, List<Moment> ahead) {
        double rate = Math.min(MOST_K_PER_HOUR, SPARE_SHARE * building.maxKw() / building.capacityKwhPerK());
        double targetC = building.sign()
                * ahead.stream()
                        .filter(at -> at.epochSecond() > now.epochSecond())
                        .mapToDouble(at -> building.sign() * building.neededC(at)
                                - rate * (double) (at.epochSecond() - now.epochSecond()) / 3600)
                        .reduce(building.sign() * building.neededC(now), Math::max);
        Control control = offer.controls().get(0);
        List<Band> bands = control.bands();
        double kw = bands.get(2)
                .clamp(building.kwToReach(
                        targetC, building.orInitial(((State.Temperature) offer.state()).celsius(), now), now));
        return new Offer(
                offer.state(),
                List.of(new Control(
                        List.of(
                                bands.get(0),
                                bands.get(1).between(bands.get(1).fromKw(), kw),
                                bands.get(2).between(kw, bands.get(2).toKw())),
                        false,
                        0,
                        control.lower(),
                        control.upper())));
    }
}
