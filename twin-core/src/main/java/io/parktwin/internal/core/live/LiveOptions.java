package io.parktwin.internal.core.live;

import io.parktwin.internal.core.control.Edition;

/**
 * How one process runs a live twin, from its start to its end. The journal keeps it for a replay.
 *
 * @param control whether set-points go to hardware
 * @param external whether another controller sets the devices
 * @param journalFormat of the release that ran it; format 1 did not keep the solver's answers
 */
public record LiveOptions(double speed, boolean control, boolean external, String parkText, int journalFormat) {
    public LiveOptions(double speed, boolean control, boolean external, String parkText) {
        this(speed, control, external, parkText, Journal.FORMAT);
    }

    /** Whether release 0.1.0 ran it. A replay then does without what that release did not do, such as working out loads. */
    public boolean isFirstRelease() {
        return journalFormat == 1;
    }

    public Edition edition() {
        return isFirstRelease() ? Edition.FIRST_RELEASE : Edition.CURRENT;
    }
}
