package io.parktwin.internal.core.field;

import java.util.List;
import java.util.OptionalInt;

/**
 * The set-points that one channel of a real device takes.
 *
 * @param highestKw infinite for a load whose limit follows a series
 * @param safeKw what it is sent when the twin stops or is lost
 * @param kwPerUnit of the number that is written
 * @param modes by mode, the value that is written for it; none if the device has no named modes
 */
public record OutputRange(double lowestKw, double highestKw, double safeKw, double kwPerUnit, List<String> modes) {
    /** The safe state. It is switched off unless its safe value needs it to run. */
    public OutputCommand safe() {
        return new OutputCommand(safeKw, safeKw != 0, OptionalInt.empty());
    }
}
