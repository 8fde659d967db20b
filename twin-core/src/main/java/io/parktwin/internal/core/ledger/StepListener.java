package io.parktwin.internal.core.ledger;

import java.util.List;

/** Takes the settled steps of a run, each once and in order. */
public interface StepListener {
    void settled(SettledStep step);

    static StepListener all(List<? extends StepListener> listeners) {
        return step -> listeners.forEach(listener -> listener.settled(step));
    }
}
