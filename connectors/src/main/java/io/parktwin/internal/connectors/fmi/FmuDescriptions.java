package io.parktwin.internal.connectors.fmi;

import io.parktwin.internal.core.field.FmuFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;

/** Reads the variables of an FMU from its {@code modelDescription.xml}. */
public final class FmuDescriptions implements FmuFiles {
    @Override
    public Map<String, Declaration> variables(String file) throws IOException {
        Map<String, Declaration> declared = new TreeMap<>();
        FmuArchive.read(Path.of(file))
                .variables()
                .forEach((name, variable) -> declared.put(name, variable.declaration()));
        return declared;
    }
}
