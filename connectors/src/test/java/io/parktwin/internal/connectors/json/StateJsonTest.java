package io.parktwin.internal.connectors.json;

import static org.assertj.core.api.Assertions.assertThat;

import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.core.testing.Sealed;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class StateJsonTest {
    static Stream<State> states() {
        State.Peak peak = new State.Peak(1735689600, 600.25, 1735693200, 1e7 / 3);
        return Stream.of(
                State.NONE,
                new State.Level(0.1 + 0.2),
                new State.Level(30, List.of(20.0, 10.0)),
                new State.Used(2025, 12.5),
                new State.Units(List.of(new State.Unit(true, 7200, 40), new State.Unit(false, 0, Double.NaN))),
                peak,
                new State.Sessions(
                        List.of(new State.Progress(3, 1735689600, 1735718400, 20.5, 0.1 + 0.2)), 1.5, 0.25, 900, 4.5),
                new State.Temperature(20.1 + 0.2),
                new State.Temperature(Double.NaN),
                new State.Standby(true, 1800, 12.5),
                new State.Account(
                        24300,
                        20089,
                        1.5,
                        900.25,
                        12,
                        90.1,
                        0.6,
                        3,
                        List.of(400.0, 500.25),
                        List.of(new State.Demand(
                                24300,
                                600.25,
                                900.25,
                                1735693200,
                                1e7 / 3,
                                List.of(700.0, 650.5),
                                6002.5,
                                11,
                                6002.5,
                                11))),
                new State.Parts(List.of(peak, new State.Peak(1735689600, 1000, 1735689600, 0))));
    }

    @ParameterizedTest
    @MethodSource("states")
    void aStateComesBackExactly(State state) {
        String json = Json.write(Json.object().set("state", StateJson.of(state)));
        assertThat(StateJson.read(JsonValue.of(json).get("state"))).isEqualTo(state);
    }

    @Test
    void everyKindOfStateIsTried() {
        assertThat(states().<Class<?>>map(State::getClass)).containsAll(Sealed.recordsOf(State.class));
    }
}
