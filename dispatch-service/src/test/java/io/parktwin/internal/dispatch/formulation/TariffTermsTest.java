package io.parktwin.internal.dispatch.formulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.parktwin.internal.core.control.Outlook;
import io.parktwin.internal.core.park.DemandCharge;
import io.parktwin.internal.core.park.Study;
import io.parktwin.internal.core.physics.Physics;
import io.parktwin.internal.core.series.Value;
import io.parktwin.internal.core.testing.RecordedRun;
import io.parktwin.internal.core.testing.TestPark;
import io.parktwin.internal.dispatch.solver.LpFirst;
import io.parktwin.internal.dispatch.testing.Runs;
import io.parktwin.internal.dispatch.testing.WatchedSolver;
import org.junit.jupiter.api.Test;

class TariffTermsTest {
    /**
     * Diesel costs 4 more per kWh than the grid. It pays to use all 40 kW of it on the spike, which leaves 260 kW and so a
     * mean of at least 65 kW in the first hour. It also pays to bring both hours down to that mean. That takes 50 kWh.
     */
    private static Study twoDemandCharges() {
        return TestPark.quarterHourly(8)
                .grid(
                        "grid",
                        "electricity",
                        0.2,
                        new DemandCharge(Value.of(2), 900),
                        new DemandCharge(Value.of(10), 3600))
                .load("works", "electricity", 0, 300, 0, 20, 100, 100, 100, 100)
                .source("diesel", "electricity", 40, 4.2)
                .study();
    }

    @Test
    void theOptimumUnderTwoDemandChargesCostsWhatTheLedgerBills() {
        RecordedRun run = Runs.dispatch(twoDemandCharges());
        assertThat(run.cost("demand_charge")).isCloseTo(2 * 260 + 10 * 65, within(1e-5));
        assertThat(run.totalCost()).isCloseTo(1170 + 0.2 * 180 + 4 * 50, within(1e-5));
        assertThat(objective(run.study())).isCloseTo(run.totalCost(), within(1e-5));
    }

    @Test
    void theClosedLoopCarriesBothPeaksFromStepToStep() {
        assertThat(Runs.simulate(twoDemandCharges()).totalCost()).isCloseTo(1406, within(1e-4));
    }

    /** The solver's own objective for the whole period. The model divides money by the hours of a step. */
    private static double objective(Study study) {
        try (WatchedSolver solver = new WatchedSolver(new LpFirst())) {
            new Scheduler(study.park(), solver)
                    .wholePeriod(Outlook.ofSteps(0, study.series().moments(0, 8)), Physics.initialStates(study.park()));
            return solver.objectives().get(0) * study.park().timeline().stepHours();
        }
    }
}
