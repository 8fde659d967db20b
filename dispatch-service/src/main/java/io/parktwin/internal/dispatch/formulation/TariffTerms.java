package io.parktwin.internal.dispatch.formulation;

import io.parktwin.internal.core.park.DemandCharge;
import io.parktwin.internal.core.park.Kinds;
import io.parktwin.internal.core.park.TariffComponent;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.dispatch.solver.Solution;

/** The variables and rows of one component of a grid's tariff. */
interface TariffTerms {
    Kinds<TariffComponent, Place, TariffTerms> KINDS =
            new Kinds<TariffComponent, Place, TariffTerms>().with(DemandCharge.class, DemandChargeTerms::new);

    /**
     * Where a component's terms are written.
     *
     * @param grid the index of its grid in the park
     * @param part its index in the grid's tariff
     * @param start its state as the window begins
     * @param imports by slot, the variables of the grid's import
     */
    record Place(ModelBuilder builder, int grid, int part, State start, int[] imports) {}

    /** The import in kW that the solution already pays this component for, such as the month's billed peak. */
    double paidKw(Solution solution, int slot);
}
