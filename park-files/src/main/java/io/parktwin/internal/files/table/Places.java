package io.parktwin.internal.files.table;

import static java.util.Objects.requireNonNull;

import io.parktwin.internal.core.problem.Problem;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;

/** Numbers the lines of several files, sheets or members as if each followed the last. */
public final class Places {
    private record Part(String name, String label) {}

    /** By the number before its first line. */
    private final NavigableMap<Integer, Part> parts = new TreeMap<>();

    /** Begins a part after a line, and returns what to add to its own line numbers. The label tells it from the other parts. */
    int begin(String name, String label, int lastLine) {
        int base = parts.isEmpty() ? 0 : lastLine + 1;
        parts.put(base, new Part(name, label));
        return base;
    }

    boolean inOnePart(int line, int other) {
        return Objects.equals(parts.floorKey(line), parts.floorKey(other));
    }

    /** The index of a line's part. */
    int part(int line) {
        return Math.max(0, parts.headMap(line, true).size() - 1);
    }

    int ownLine(int line) {
        return line - Objects.requireNonNullElse(parts.floorKey(line), 0);
    }

    /** Such as "line 12", or "line 12 of march.csv". */
    public String name(int line) {
        return "line " + ownLine(line)
                + (parts.size() > 1
                        ? " of "
                                + requireNonNull(parts.floorEntry(line))
                                        .getValue()
                                        .label()
                        : "");
    }

    /** {@code whole} names all parts together. */
    Problem problem(String whole, int line, String message) {
        Map.Entry<Integer, Part> part = line == 0 && parts.size() > 1 ? null : parts.floorEntry(line);
        return new Problem(part == null ? whole : part.getValue().name(), ownLine(line), message);
    }
}
