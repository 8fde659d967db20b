package io.parktwin.internal.core.field;

import java.io.IOException;
import java.util.Set;

/** Looks into FMU files, so that a park file can be checked against them. The implementation is found by {@link ServiceLoader}. */
public interface FmuFiles {
    /** The names of an FMU's floating-point variables. None of its code is run. */
    Set<String> variables(String file) throws IOException;
}
