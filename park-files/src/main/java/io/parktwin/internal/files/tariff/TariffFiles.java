package io.parktwin.internal.files.tariff;

import io.parktwin.internal.core.keys.Item;
import io.parktwin.internal.core.problem.Reasons;
import io.parktwin.internal.files.cells.Encodings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;

/** The files that a park's tariffs and sessions are read from. A run keeps their texts, so that its folder is complete. */
public final class TariffFiles {
    private static final long MOST_BYTES = 4 << 20;

    private final Path folder;
    private final Map<String, String> stored;
    private final SortedMap<String, String> texts = new TreeMap<>();
    private final List<Path> paths = new ArrayList<>();

    /** {@code stored} has the texts that a run has kept, by their names in the park file. */
    public TariffFiles(Path folder, Map<String, String> stored) {
        this.folder = folder;
        this.stored = stored;
    }

    /** Returns nothing only after reporting why. */
    Optional<String> read(Item file) {
        String name = file.text();
        try {
            if (!stored.containsKey(name)) {
                Path path = folder.resolve(name.replace('\\', '/'));
                if (Files.size(path) > MOST_BYTES) {
                    file.error(name + " is larger than 4 MB. Give a file with one record.");
                    return Optional.empty();
                }
                byte[] bytes = Files.readAllBytes(path);
                texts.put(
                        name,
                        Encodings.decode(
                                bytes, Encodings.likely(bytes, ZoneOffset.UTC).get(0)));
                paths.add(path);
            }
            return Optional.ofNullable(texts.computeIfAbsent(name, stored::get));
        } catch (IOException e) {
            file.error("cannot read " + name + ": " + Reasons.of(e) + ". Paths are relative to the park file.");
        } catch (InvalidPathException e) {
            file.expected("a file's path");
        }
        return Optional.empty();
    }

    public Path folder() {
        return folder;
    }

    /** The text that stands for a file of another kind, such as sessions: the one that a run has kept, or else what a reader makes of the file. */
    public Optional<String> keep(String name, Path path, Supplier<Optional<String>> reader) {
        if (!texts.containsKey(name)) {
            Optional.ofNullable(stored.get(name))
                    .or(() -> reader.get().map(text -> {
                        paths.add(path);
                        return text;
                    }))
                    .ifPresent(text -> texts.put(name, text));
        }
        return Optional.ofNullable(texts.get(name));
    }

    public SortedMap<String, String> texts() {
        return texts;
    }

    public List<Path> paths() {
        return paths;
    }
}
