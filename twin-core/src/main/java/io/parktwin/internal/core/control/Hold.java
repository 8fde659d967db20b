package io.parktwin.internal.core.control;

import io.parktwin.internal.core.physics.SetPoint;

/** A device that a person holds at a set-point for some steps. A schedule keeps to it as far as the plant can.
 *
 * @param mode of a converter; {@link SetPoint#OFF} for a device that is out of service
 */
public record Hold(int device, int fromStep, int toStep, int mode, double kw) {
    public boolean isOutOfService() {
        return mode == SetPoint.OFF;
    }
}
