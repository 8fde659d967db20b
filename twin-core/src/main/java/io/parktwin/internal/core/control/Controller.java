package io.parktwin.internal.core.control;

import io.parktwin.internal.core.physics.Offer;
import io.parktwin.internal.core.series.Knowledge;
import java.util.List;

/** Decides each step's set-points. It is asked once for each step, in order. */
public interface Controller extends AutoCloseable {
    /** Decides from what is known and from the offers, which are in the order of the park's devices. */
    Decision decide(Knowledge known, List<Offer> offers);

    /** Decides the step that it was last asked for once more, from other readings but with no new plan. */
    default Decision adjust(Knowledge known, List<Offer> offers) {
        return decide(known, offers);
    }

    /** Decides the step that it was last asked for once more, because a schedule that it was waiting for has arrived. */
    default Decision adopt(Knowledge known, List<Offer> offers) {
        return adjust(known, offers);
    }

    /** Tells it which devices a person holds from now on, so that it can plan around them. Its set-points need not keep to that. */
    default void hold(List<Hold> holds) {}

    /** Forgets all that it has learned, because past readings have been corrected. */
    default void historyChanged() {
        close();
    }

    @Override
    default void close() {}
}
