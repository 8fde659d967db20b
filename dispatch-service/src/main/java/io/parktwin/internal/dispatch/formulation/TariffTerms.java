package io.parktwin.internal.dispatch.formulation;

import io.parktwin.internal.core.control.Guidance;
import io.parktwin.internal.core.park.DemandCharge;
import io.parktwin.internal.core.park.Kinds;
import io.parktwin.internal.core.park.TariffComponent;
import io.parktwin.internal.core.park.UtilityTariff;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.dispatch.solver.Solution;
import java.util.Optional;

/** The variables and rows of one component of a grid's tariff. */
interface TariffTerms {
    // The table only names the implementations. None is initialised until a tariff is written.
    @SuppressWarnings("ClassInitializationDeadlock")
    Kinds<TariffComponent, Place, TariffTerms> KINDS = new Kinds<TariffComponent, Place, TariffTerms>()
            .with(DemandCharge.class, DemandChargeTerms::new)
            .with(UtilityTariff.class, UtilityTariffTerms::of);

    /**
     * Where a component's terms are written.
     *
     * @param grid the index of its grid in the park
     *
     * @param firstCharge how many demand charges the grid's earlier components have
     * @param start its state as the window begins
     * @param imports by slot, the variables of the grid's import; -1 in {@code exports} if it cannot export
     */
    record Place(ModelBuilder builder, int grid, int firstCharge, State start, int[] imports, int[] exports) {
        /** What the window is told about the period of one of the component's demand charges that begins with a slot. */
        Optional<Guidance.Peak> peak(int charge, int slot) {
            return builder.guidance.peak(grid, firstCharge + charge, slot);
        }
    }

    /** The import in kW that the solution already pays this component for, such as the month's billed peak. */
    double paidKw(Solution solution, int slot);
}
