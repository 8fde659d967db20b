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

    static Terms of(Source source, Sheet sheet, @Nullable Sized sized) {
        double renewable = RenewableShare.weights(sheet.park, source)[0];
        int[] output = new int[sheet.slots];
        sheet.eachSlot(t -> {
            double available = source.availableKw(sheet.at(t));
            output[t] = sheet.flow(
                    source.bus(),
                    t,
                    1,
                    source.curtailable() || sized != null ? 0 : available,
                    available,
                    source.withCarbon(sheet.at(t), sheet.park.carbonPrice()));
            sheet.reach(source.bus(), t, available);
            sheet.tally(all -> all.renewableKwh, t, output[t], renewable);
            if (sized != null) {
                sized.limit(output[t], source.curtailable() ? 0 : available, available);
            }
            sheet.count(t, output[t], source.co2KgPerKwh(), -1);
        });
        return solution -> Schedule.Plan.of(solution.values(output));
    }

    static Terms of(Vent vent, Sheet sheet) {
        int[] taken = new int[sheet.slots];
        sheet.eachSlot(t -> {
            double maxKw = vent.maxKw().at(sheet.at(t));
            taken[t] = sheet.flow(vent.bus(), t, -1, 0, maxKw, vent.costPerKwh().at(sheet.at(t)));
            sheet.reach(vent.bus(), t, -maxKw);
        });
        return solution -> Schedule.Plan.of(solution.values(taken));
    }

    static Terms of(Load load, Sheet sheet) {
        boolean interruptible = !load.interruptibleKw().equals(Value.ZERO);
        int[] unserved = new int[sheet.slots];
        int[] shed = new int[sheet.slots];
        sheet.eachSlot(t -> {
            Moment at = sheet.at(t);
            double demand = load.demandKw().at(at);
            sheet.model.constant(sheet.balance(load.bus(), t), -demand);
            sheet.reach(load.bus(), t, -demand);
            unserved[t] = sheet.flow(
                    load.bus(),
                    t,
                    1,
                    0,
                    sheet.firmReserve ? 0 : Math.max(0, load.firmKw(at)),
                    sheet.park.unservedPrice());
            sheet.tally(all -> all.lostKwh, t, unserved[t], 1);
            if (interruptible) {
                shed[t] = sheet.flow(
                        load.bus(),
                        t,
                        1,
                        0,
                        demand - load.firmKw(at),
                        load.interruptionPrice().at(at));
            }
        });
        return solution -> {
            double[] served = new double[sheet.slots];
            Arrays.setAll(
                    served,
                    t -> load.demandKw().at(sheet.at(t))
                            - solution.value(unserved[t])
                            - (interruptible ? solution.value(shed[t]) : 0));
            return Schedule.Plan.of(served);
        };
    }
}
