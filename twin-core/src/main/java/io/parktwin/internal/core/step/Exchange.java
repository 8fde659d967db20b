package io.parktwin.internal.core.step;

import io.parktwin.internal.core.park.Study;
import java.util.List;

/** Gets the open requests of a step answered. */
public interface Exchange {
    /** Returns when the step waits for nothing. */
    void complete(Pending step);

    /** Calls the devices directly, with no actors and no transport. */
    static Exchange direct(Study study) {
        List<SimulatedDevice> devices = SimulatedDevice.of(study);
        return step -> step.openRequests()
                .forEach(request -> step.accept(devices.get(request.device()).answer(request)));
    }
}
