package io.parktwin.internal.connectors.keys;

import io.parktwin.internal.core.keys.Section;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Reads keys that name a file. */
public final class FileKeys {
    private FileKeys() {}

    /** The file that a key names, from the park file's folder. It is a mistake if there is no such file. */
    public static Optional<Path> existing(Section section, String key, String folder) {
        return section.get(key)
                .flatMap(item -> item.parsed(
                        text -> Optional.of(text)
                                .filter(name -> name.indexOf('\0') < 0)
                                .map(name -> Path.of(folder).resolve(name).toAbsolutePath())
                                .filter(Files::isRegularFile),
                        "the path of a file that exists, relative to the park file"));
    }
}
