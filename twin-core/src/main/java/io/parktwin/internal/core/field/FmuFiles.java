package io.parktwin.internal.core.field;

import java.io.IOException;
import java.util.Map;
import java.util.OptionalDouble;

/** Looks into FMU files, so that a park file can be checked against them. The implementation is found by {@link ServiceLoader}. */
public interface FmuFiles {
    /**
     * What an FMU declares of a variable.
     *
     * @param unit the name of its unit; empty if it has none
     * @param watts of that unit, if the FMU defines it as a power
     * @param joules of that unit, if the FMU defines it as an energy
     * @param computed whether the FMU works it out, so that it cannot be set
     */
    record Declaration(String unit, OptionalDouble watts, OptionalDouble joules, boolean computed) {}

    /** An FMU's floating-point variables, by their names and aliases. None of its code is run. */
    Map<String, Declaration> variables(String file) throws IOException;
}
