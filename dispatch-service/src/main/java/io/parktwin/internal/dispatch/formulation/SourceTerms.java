package io.parktwin.internal.dispatch.formulation;

import io.parktwin.internal.core.control.Schedule;
import io.parktwin.internal.core.ledger.RenewableShare;
import io.parktwin.internal.core.park.Source;
import io.parktwin.internal.core.series.Moment;
import io.parktwin.internal.dispatch.solver.Model;
import io.parktwin.internal.dispatch.solver.Solution;

/** What a source gives in each slot. */
final class SourceTerms implements Terms {
    private final Source source;
    private final int[] output;

    SourceTerms(Source source, Terms.Place place) {
        this.source = source;
        ModelBuilder builder = place.builder();
        SizeVariable sized = builder.sizeOf(place.index());
        double renewable = RenewableShare.weights(builder.park, source)[0];
        output = new int[builder.slots];
        builder.eachSlot(t -> {
            double available = source.availableKw(builder.at(t));
            output[t] = builder.flow(
                    source.bus(),
                    t,
                    1,
                    source.curtailable() || sized != null ? 0 : available,
                    available,
                    source.withCarbon(builder.at(t), builder.park.carbonPrice()));
            builder.addCapacity(source.bus(), t, available);
            builder.addToYear(all -> all.renewableKwh, t, output[t], renewable);
            if (sized != null) {
                sized.limit(output[t], source.curtailable() ? 0 : available, available);
            }
            builder.count(t, output[t], source.co2KgPerKwh(), -1);
        });
    }

    @Override
    public Schedule.Plan plan(Solution solution) {
        return Schedule.Plan.of(solution.values(output));
    }

    @Override
    public void add(ReserveCase reserveCase) {
        Moment at = reserveCase.at;
        reserveCase.flow(source.bus(), source.curtailable() ? 0 : source.availableKw(at), source.availableKw(at));
    }

    @Override
    public void addSetPoint(Model model, int row, int slot, int mode) {
        model.term(row, output[slot], 1);
    }
}
