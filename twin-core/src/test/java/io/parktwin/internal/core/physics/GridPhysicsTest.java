package io.parktwin.internal.core.physics;

import static org.assertj.core.api.Assertions.assertThat;

import io.parktwin.internal.core.park.DemandCharge;
import io.parktwin.internal.core.park.TariffComponent;
import io.parktwin.internal.core.series.Value;
import io.parktwin.internal.core.testing.RecordedRun;
import io.parktwin.internal.core.testing.TestPark;
import java.util.Map;
import org.junit.jupiter.api.Test;

class GridPhysicsTest {
    private static final DemandCharge QUARTER_HOURLY = new DemandCharge(Value.of(2), 900);
    private static final DemandCharge HOURLY = new DemandCharge(Value.of(10), 3600);

    /** The highest quarter of an hour is in the first hour, and the highest hour is the second. */
    private static RecordedRun billed(TariffComponent... tariff) {
        return TestPark.quarterHourly(8)
                .grid("grid", "electricity", 0.2, tariff)
                .load("works", "electricity", 0, 300, 0, 20, 100, 120, 100, 80)
                .play(Map.of());
    }

    @Test
    void twoDemandChargesAreBilledTheSumOfWhatEachAloneBills() {
        assertThat(billed(QUARTER_HOURLY).cost("demand_charge")).isEqualTo(2 * 300);
        assertThat(billed(HOURLY).cost("demand_charge")).isEqualTo(10 * 100);
        RecordedRun both = billed(QUARTER_HOURLY, HOURLY);
        assertThat(both.cost("demand_charge")).isEqualTo(1600);
        assertThat(both.cost("energy")).isEqualTo(36);
        assertThat(both.statesBefore(8).get(0).paidAhead()).isEqualTo(1600);
        both.assertEveryBusBalances();
    }
}
