package io.parktwin.internal.dispatch.formulation;

import io.parktwin.internal.core.control.Schedule;
import io.parktwin.internal.core.ledger.RenewableShare;
import io.parktwin.internal.core.park.Load;
import io.parktwin.internal.core.park.Source;
import io.parktwin.internal.core.park.Vent;
import io.parktwin.internal.core.series.Moment;
import io.parktwin.internal.core.series.Value;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The devices that need no rows of their own. */
final class SimpleTerms {
    private SimpleTerms() {}

    static Terms of(Source source, ModelBuilder builder, @Nullable SizeVariable sized) {
        double renewable = RenewableShare.weights(builder.park, source)[0];
        int[] output = new int[builder.slots];
        builder.eachSlot(t -> {
            double available = source.availableKw(builder.at(t));
            output[t] = builder.flow(
                    source.bus(),
                    t,
                    1,
                    source.curtailable() || sized != null ? 0 : available,
                    available,
                    source.withCarbon(builder.at(t), builder.park.carbonPrice()));
            builder.reach(source.bus(), t, available);
            builder.tally(all -> all.renewableKwh, t, output[t], renewable);
            if (sized != null) {
                sized.limit(output[t], source.curtailable() ? 0 : available, available);
            }
            builder.count(t, output[t], source.co2KgPerKwh(), -1);
        });
        return solution -> Schedule.Plan.of(solution.values(output));
    }

    static Terms of(Vent vent, ModelBuilder builder) {
        int[] taken = new int[builder.slots];
        builder.eachSlot(t -> {
            double maxKw = vent.maxKw().at(builder.at(t));
            taken[t] =
                    builder.flow(vent.bus(), t, -1, 0, maxKw, vent.costPerKwh().at(builder.at(t)));
            builder.reach(vent.bus(), t, -maxKw);
        });
        return solution -> Schedule.Plan.of(solution.values(taken));
    }

    static Terms of(Load load, ModelBuilder builder) {
        boolean interruptible = !load.interruptibleKw().equals(Value.ZERO);
        int[] unserved = new int[builder.slots];
        int[] shed = new int[builder.slots];
        builder.eachSlot(t -> {
            Moment at = builder.at(t);
            double demand = load.demandKw().at(at);
            builder.model.constant(builder.balance(load.bus(), t), -demand);
            builder.reach(load.bus(), t, -demand);
            unserved[t] = builder.flow(
                    load.bus(),
                    t,
                    1,
                    0,
                    builder.firmReserve ? 0 : Math.max(0, load.firmKw(at)),
                    builder.park.unservedPrice());
            builder.tally(all -> all.lostKwh, t, unserved[t], 1);
            if (interruptible) {
                shed[t] = builder.flow(
                        load.bus(),
                        t,
                        1,
                        0,
                        demand - load.firmKw(at),
                        load.interruptionPrice().at(at));
            }
        });
        return solution -> {
            double[] served = new double[builder.slots];
            Arrays.setAll(
                    served,
                    t -> load.demandKw().at(builder.at(t))
                            - solution.value(unserved[t])
                            - (interruptible ? solution.value(shed[t]) : 0));
            return Schedule.Plan.of(served);
        };
    }
}
