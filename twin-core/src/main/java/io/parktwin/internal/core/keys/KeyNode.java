package io.parktwin.internal.core.keys;

import java.util.List;
import java.util.Map;

/** A parsed value of a park file. Two nodes are the same only if they are the same place in the file. */
public abstract sealed class KeyNode {
    /** From 1, or 0 for a value that the program supplies. */
    final int line;

    private KeyNode(int line) {
        this.line = line;
    }

    /** A word, a number or a text. */
    public static final class Scalar extends KeyNode {
        final String value;
        final boolean quoted;

        public Scalar(int line, String value, boolean quoted) {
            super(line);
            this.value = value;
            this.quoted = quoted;
        }
    }

    /** A list. */
    public static final class Sequence extends KeyNode {
        final List<KeyNode> entries;

        public Sequence(int line, List<KeyNode> entries) {
            super(line);
            this.entries = entries;
        }
    }

    /** Keys with their values, in the order of the file. */
    public static final class Mapping extends KeyNode {
        final List<Map.Entry<KeyNode, KeyNode>> entries;

        public Mapping(int line, List<Map.Entry<KeyNode, KeyNode>> entries) {
            super(line);
            this.entries = entries;
        }
    }
}
