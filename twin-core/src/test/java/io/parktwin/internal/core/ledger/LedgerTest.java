package io.parktwin.internal.core.ledger;

import static org.assertj.core.api.Assertions.assertThat;

import io.parktwin.internal.core.control.Decision;
import io.parktwin.internal.core.park.Bus;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.DispatchSettings;
import io.parktwin.internal.core.park.Grid;
import io.parktwin.internal.core.park.Load;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.park.Pollution;
import io.parktwin.internal.core.park.Source;
import io.parktwin.internal.core.park.Trader;
import io.parktwin.internal.core.physics.Physics;
import io.parktwin.internal.core.physics.SetPoint;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.core.series.Moment;
import io.parktwin.internal.core.series.Value;
import io.parktwin.internal.core.time.Timeline;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LedgerTest {
    private final Trader.Side side = new Trader.Side(Value.of(50), Value.ONE, Value.ZERO, 1, Pollution.NONE);
    private final List<Device> parts = List.of(
            new Grid("grid", 0, side, side, List.of()),
            new Load("load", 0, Value.of(100), Value.ZERO, Value.ZERO),
            new Source("plant", 0, 500, Value.ONE, true, Value.ZERO, 0, Pollution.NONE));
    private final Park park = new Park(
            "",
            "",
            new Timeline(ZoneOffset.UTC, 0, 3600, 1),
            0,
            100,
            List.of(new Bus("heat", "heat")),
            parts,
            parts,
            Set.of(),
            DispatchSettings.defaults(3600));

    /** The plant was told to give 100 kW, and gives something else. */
    @ParameterizedTest
    @CsvSource({"100, 0, 0, 0", "70, 30, 0, 0", "20, 50, 30, 0", "130, -30, 0, 0", "190, -50, 0, 40"})
    void whatIsLeftGoesToTheGridAndThenIsUnservedOrSpilled(double plant, double grid, double unserved, double spilled) {
        Moment now = Moment.of(park.timeline(), 0, 1, new double[0]);
        List<Physics> physics = Physics.of(park);
        double[] kw = {0, 100, plant};
        SettledStep step = new Ledger(park)
                .settle(
                        0,
                        now,
                        physics.stream()
                                .map(device -> device.offer(now, State.NONE))
                                .toList(),
                        new Decision(List.of(), Decision.Basis.RULES, new double[0], null),
                        IntStream.range(0, 3)
                                .mapToObj(d -> physics.get(d).apply(now, State.NONE, List.of(SetPoint.of(kw[d]))))
                                .toList(),
                        Set.of());
        assertThat(step.entries().get(0).flow().kw()).containsExactly(grid);
        assertThat(step.balances().get(0).unservedKw()).isEqualTo(unserved);
        assertThat(step.balances().get(0).spilledKw()).isEqualTo(spilled);
        assertThat(step.costs(park).total()).isEqualTo(grid + 100 * (unserved + spilled));
    }
}
