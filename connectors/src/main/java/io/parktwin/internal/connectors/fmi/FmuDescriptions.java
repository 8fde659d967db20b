package io.parktwin.internal.connectors.fmi;

import io.parktwin.internal.core.field.FmuFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Set;

/** Reads the variables of an FMU from its {@code modelDescription.xml}. */
public final class FmuDescriptions implements FmuFiles {
    @Override
    public Set<String> variables(String file) throws IOException {
        return FmuArchive.read(Path.of(file)).references().keySet();
    }
}
