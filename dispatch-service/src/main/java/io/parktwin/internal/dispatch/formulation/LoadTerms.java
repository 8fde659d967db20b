package io.parktwin.internal.dispatch.formulation;

import io.parktwin.internal.core.control.Schedule;
import io.parktwin.internal.core.park.Load;
import io.parktwin.internal.core.series.Moment;
import io.parktwin.internal.core.series.Value;
import io.parktwin.internal.dispatch.solver.Solution;
import java.util.Arrays;
import java.util.stream.IntStream;

/** How much of a load is interrupted or left unserved in each slot. */
final class LoadTerms implements Terms {
    private final Load load;
    private final ModelBuilder builder;
    private final boolean interruptible;
    private final int[] unserved;
    private final int[] shed;

    LoadTerms(Load load, Terms.Place place) {
        this.load = load;
        this.builder = place.builder();
        interruptible = !load.interruptibleKw().equals(Value.ZERO);
        unserved = new int[builder.slots];
        shed = new int[builder.slots];
        builder.eachSlot(t -> {
            Moment at = builder.at(t);
            double demand = load.demandKw().at(at);
            builder.model.constant(builder.balance(load.bus(), t), -demand);
            builder.addCapacity(load.bus(), t, -demand);
            unserved[t] = builder.flow(
                    load.bus(),
                    t,
                    1,
                    0,
                    builder.firmReserve ? 0 : Math.max(0, load.firmKw(at)),
                    builder.park.unservedPrice());
            builder.addToYear(all -> all.lostKwh, t, unserved[t], 1);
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
    }

    @Override
    public IntStream shed(int slot) {
        return interruptible ? IntStream.of(unserved[slot], shed[slot]) : IntStream.of(unserved[slot]);
    }

    @Override
    public Schedule.Plan plan(Solution solution) {
        double[] served = new double[builder.slots];
        Arrays.setAll(
                served,
                t -> load.demandKw().at(builder.at(t))
                        - solution.value(unserved[t])
                        - (interruptible ? solution.value(shed[t]) : 0));
        return Schedule.Plan.of(served);
    }

    @Override
    public void add(ReserveCase reserveCase) {
        Moment at = reserveCase.at;
        reserveCase.flow(load.bus(), -load.demandKw().at(at), -load.firmKw(at));
    }
}
