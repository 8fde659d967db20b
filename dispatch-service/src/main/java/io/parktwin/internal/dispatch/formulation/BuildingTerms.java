package io.parktwin.internal.dispatch.formulation;

import io.parktwin.internal.core.control.Schedule;
import io.parktwin.internal.core.park.Building;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.core.series.Moment;
import io.parktwin.internal.dispatch.solver.Solution;

/** A building's temperature, as how far it is from the far edge of its comfort band. That distance is its room to take energy. */
final class BuildingTerms extends FlexibleTerms {
    /** On a forecast, later slots keep this far inside the band, since the plant may be too small to make up for an error. */
    private static final double MARGIN_K = 0.2;

    private static final double MARGIN_SHARE_OF_UNSERVED_PRICE = 0.002;

    /** No building is this far from its band. */
    private static final double MOST_K = 200;

    private final Building building;
    private final int group;
    private final int[] room;

    BuildingTerms(Building building, Terms.Place place) {
        super(building, place);
        this.building = building;
        this.group = place.index();
        this.room = new int[builder.slots];
        double startC = building.orInitial(((State.Temperature) place.start()).celsius(), builder.at(0));
        builder.eachSlot(t -> addSlot(t, startC));
    }

    private void addSlot(int t, double startC) {
        Moment at = builder.at(t);
        int sign = building.sign();
        double keep = building.retention(at.hours());
        double beforeC = t == 0 ? startC : building.furthestC(builder.at(t - 1));
        double unheatedK = sign * (building.furthestC(at) - building.celsiusAfter(beforeC, 0, at));
        room[t] = model.variable(0, Math.max(MOST_K, unheatedK), 0);
        // Only a building that would pass the edge on its own opens its windows. The small price keeps a relaxation
        // from doing so sooner.
        int aired = model.variable(0, Math.max(0, -unheatedK), builder.money(1e-6 * building.capacityKwhPerK()));
        int row = model.equalTo(unheatedK);
        model.term(row, room[t], 1)
                .term(row, drawn[t], (1 - keep) / building.lossKwPerK())
                .term(row, aired, -1);
        if (t > 0) {
            model.term(row, room[t - 1], -keep);
        }
        model.exclude(group, aired, room[t]);
        model.exclude(group, aired, drawn[t]);

        double bandK = sign * (building.furthestC(at) - building.neededC(at));
        double marginK = builder.guidance.uncertain() && t > 0 ? Math.min(MARGIN_K, bandK / 2) : 0;
        double kwhPerK = building.lossKwPerK() * at.hours();
        int comfort = model.atMost(bandK - marginK);
        model.term(comfort, room[t], 1)
                .term(comfort, unserved(t, kwhPerK), -1)
                .term(
                        comfort,
                        builder.steering(
                                marginK,
                                builder.money(kwhPerK * MARGIN_SHARE_OF_UNSERVED_PRICE * builder.park.unservedPrice())),
                        -1);
    }

    @Override
    public Schedule.Plan plan(Solution solution) {
        return Schedule.Plan.of(solution.values(drawn));
    }
}
