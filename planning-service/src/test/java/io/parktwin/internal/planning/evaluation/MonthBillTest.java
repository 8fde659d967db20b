package io.parktwin.internal.planning.evaluation;

import static org.assertj.core.api.Assertions.assertThat;

import io.parktwin.internal.core.control.Decision;
import io.parktwin.internal.core.ledger.Estimated;
import io.parktwin.internal.core.ledger.SettledStep;
import io.parktwin.internal.core.series.Moment;
import io.parktwin.internal.core.time.Timeline;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class MonthBillTest {
    private static SettledStep priced(double price, boolean standIn) {
        Timeline timeline = new Timeline(ZoneOffset.UTC, 0, 3600, 1);
        return new SettledStep(
                0,
                Moment.of(timeline, 0, 1, new double[] {price}),
                new Decision(List.of(), Decision.Basis.RULES, new double[0], null),
                List.of(),
                List.of(),
                List.of(),
                Estimated.NOTHING.withSeries(standIn ? Set.of(0) : Set.of()));
    }

    @Test
    void standInPricesAreNotRepeatedIntoTheRestOfTheMonth() {
        assertThat(MonthBill.withoutStandIns(
                        List.of(priced(9, true), priced(1, false), priced(9, true), priced(2, false), priced(9, true))))
                .map(values -> values[0])
                .containsExactly(1.0, 1.0, 2.0, 2.0, 2.0);
        assertThat(MonthBill.withoutStandIns(List.of(priced(9, true))))
                .map(values -> values[0])
                .containsExactly(9.0);
    }
}
