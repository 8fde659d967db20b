package io.parktwin.internal.core.step;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.parktwin.internal.core.physics.Flow;
import io.parktwin.internal.core.physics.Offer;
import io.parktwin.internal.core.physics.State;
import java.util.List;
import org.junit.jupiter.api.Test;

class StepTest {
    private static final Offer OFFER = new Offer(State.NONE, List.of());
    private static final Flow FLOW = new Flow(new double[0], List.of(), State.NONE);

    @Test
    void repeatedLateEarlyAndStrangeRepliesChangeNothing() {
        Step step = new Step(5, List.of(State.NONE, State.NONE));
        assertThat(step.accept(new Event.Offered(5, 1, OFFER))).isTrue();
        assertThat(List.<Event.Reply>of(
                        new Event.Offered(5, 1, new Offer(new State.Level(1), List.of())),
                        new Event.Offered(4, 0, OFFER),
                        new Event.Offered(6, 0, OFFER),
                        new Event.Offered(5, 7, OFFER),
                        new Event.Offered(5, -1, OFFER),
                        new Event.Flowed(5, 0, FLOW)))
                .noneMatch(step::accept);
        assertThat(step.openRequests()).containsExactly(new Event.Tick(5, 0, State.NONE));
        assertThatThrownBy(step::offers).isInstanceOf(IllegalStateException.class);
        step.accept(new Event.Offered(5, 0, OFFER));
        assertThat(step.offers()).containsExactly(OFFER, OFFER);
    }
}
