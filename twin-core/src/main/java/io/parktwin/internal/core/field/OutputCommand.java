package io.parktwin.internal.core.field;

import io.parktwin.internal.core.physics.SetPoint;
import java.util.List;
import java.util.OptionalInt;

/**
 * What one channel of a real device is told.
 *
 * @param mode the index of a converter's mode; empty to leave the mode as it is
 */
public record OutputCommand(double kw, boolean run, OptionalInt mode) {
    /** One command for some controls together: their total, running if any of them runs. At 0 kW it names no mode, so that an idle unit is not switched over. */
    public static OutputCommand of(List<SetPoint> setPoints) {
        OptionalInt mode = setPoints.stream()
                .filter(point -> point.running() && point.kw() != 0)
                .mapToInt(SetPoint::mode)
                .findFirst();
        return new OutputCommand(SetPoint.totalKw(setPoints), setPoints.stream().anyMatch(SetPoint::running), mode);
    }

    public OutputCommand withKw(double otherKw) {
        return new OutputCommand(otherKw, run, mode);
    }
}
