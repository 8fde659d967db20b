package io.parktwin.internal.dispatch.formulation;

import io.parktwin.internal.core.control.Guidance;
import io.parktwin.internal.core.control.Schedule;
import io.parktwin.internal.core.park.Grid;
import io.parktwin.internal.core.park.TariffComponent;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.core.series.Moment;
import io.parktwin.internal.dispatch.solver.Solution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** A grid's import and export in each slot, and the terms of its tariff. */
final class GridTerms implements Terms {

    private final Grid grid;
    private final int group;
    private final State state;
    private final ModelBuilder builder;
    private final int[] imports;
    private final int[] exports;
    private final List<TariffTerms> tariff = new ArrayList<>();

    /** Its demand charges, if the window rests on a forecast. */
    private final List<Guidance.Peak> forecastPeaks;

    GridTerms(Grid grid, Terms.Place place) {
        this.grid = grid;
        this.group = place.index();
        this.state = place.start();
        this.builder = place.builder();
        forecastPeaks = builder.guidance.peaks().stream()
                .filter(peak -> builder.guidance.uncertain() && peak.grid() == group)
                .toList();
        imports = new int[builder.slots];
        exports = new int[builder.slots];
        Arrays.fill(exports, -1);

        for (int t = 0; t < builder.slots; t++) {
            builder.addCapacity(grid.bus(), t, grid.imports().maxKw().at(builder.at(t)));
            builder.addCapacity(grid.bus(), t, -grid.exports().maxKw().at(builder.at(t)));
        }
    }

    @Override
    public void finish() {
        boolean mayRewardImport =
                grid.tariff().stream().anyMatch(component -> component.inFull().mayRewardImport());
        builder.eachSlot(t -> {
            Moment at = builder.at(t);
            double importKw = grid.imports().maxKw().at(at);
            double exportKw = grid.exports().maxKw().at(at);
            double cost = grid.imports().withCarbon(at, builder.park.carbonPrice());
            imports[t] = builder.flow(
                    grid.bus(), t, 1, 0, builder.gridBoundKw(grid.bus(), t, true, importKw, exportKw), cost);
            builder.count(t, imports[t], grid.imports().co2KgPerKwh(at), group);
            if (grid.exports().isOpen()) {
                double revenue = grid.exports().withCarbon(at, builder.park.carbonPrice());
                exports[t] = builder.flow(
                        grid.bus(), t, -1, 0, builder.gridBoundKw(grid.bus(), t, false, exportKw, importKw), -revenue);
                builder.count(t, exports[t], -grid.exports().co2KgPerKwh(at), -1);
                // Forbid simultaneous import and export only where it would pay. Elsewhere, netting the two flows is
                // enough.
                if (revenue > cost
                        || mayRewardImport
                        || ((!builder.quotas.isEmpty() || builder.sizing != null)
                                && grid.exports().co2KgPerKwh(at)
                                        > grid.imports().co2KgPerKwh(at))) {
                    builder.model.exclude(group, exports[t], imports[t]);
                    builder.suggestDirection(group, t, imports[t], exports[t]);
                }
            }
        });
        if (builder.sizing != null && !grid.tariff().isEmpty()) {
            builder.sizing
                    .trades
                    .computeIfAbsent(group, key -> new ArrayList<>())
                    .add(new SizingTotals.Trade(imports, exports, LeastImport.of(grid, builder)));
            return;
        }
        for (int part = 0, charges = 0; part < grid.tariff().size(); part++) {
            TariffComponent component = grid.tariff().get(part);
            tariff.add(TariffTerms.KINDS.make(
                    component, new TariffTerms.Place(builder, group, charges, state.part(part), imports, exports)));
            charges += component.inFull().demands().size();
        }
    }

    @Override
    public Schedule.Plan plan(Solution solution) {
        double[] kw = new double[builder.slots];
        Arrays.setAll(kw, t -> solution.value(imports[t]) - (grid.exports().isOpen() ? solution.value(exports[t]) : 0));
        if (tariff.isEmpty()) {
            return Schedule.Plan.of(kw);
        }
        double[] peakKw = new double[builder.slots];
        for (int t = 0; t < builder.slots; t++) {
            double paidKw = Double.POSITIVE_INFINITY;
            for (TariffTerms component : tariff) {
                paidKw = Math.min(paidKw, component.paidKw(solution, t));
            }
            double freeKw = Double.POSITIVE_INFINITY;
            for (Guidance.Peak peak : forecastPeaks) {
                freeKw = Math.min(freeKw, peak.freeKw(t));
            }
            peakKw[t] = Double.isFinite(paidKw) ? Math.min(paidKw, Math.max(freeKw, kw[t])) : 0;
        }
        return Schedule.Plan.ofGrid(kw, peakKw);
    }

    @Override
    public Optional<int[]> electricImport() {
        return builder.park.buses().get(grid.bus()).isElectric() ? Optional.of(imports) : Optional.empty();
    }

    @Override
    public void add(ReserveCase reserveCase) {
        reserveCase.flow(
                grid.bus(),
                -grid.exports().maxKw().at(reserveCase.at),
                grid.imports().maxKw().at(reserveCase.at));
    }
}
