package io.parktwin.internal.core.keys;

import io.parktwin.internal.core.problem.Problems;
import java.util.Map;
import java.util.Set;

/** The file that an {@link Item} is in. */
public interface KeyFile {
    /** The file as messages name it. */
    String name();

    Problems problems();

    /** Resolves <code>${NAME}</code>. */
    Map<String, String> environment();

    /**
     * The values left out of the fingerprint: those that restate a default, and those that are hashed in another way.
     */
    Set<Item> unstated();

    /** Parses another file, whose mistakes are reported together with those of this one. */
    Item parseOther(String name, String text);
}
