package io.parktwin.internal.dispatch.solver.simplex;

import java.util.Arrays;

/** A set of indexes, for going through the few entries of a long vector in order. Unlike {@code BitSet}, it has a fixed size and no checks. */
final class Marks {
    private final long[] words;
    private final int size;

    Marks(int size) {
        this.size = size;
        this.words = new long[size / Long.SIZE + 1];
    }

    void set(int index) {
        words[index >> 6] |= 1L << index;
    }

    void clear(int index) {
        words[index >> 6] &= ~(1L << index);
    }

    void setAll() {
        Arrays.fill(words, -1);
        words[size >> 6] = (1L << size) - 1;
    }

    void clearAll() {
        Arrays.fill(words, 0);
    }

    /** The first index from some index on, or -1. */
    int next(int from) {
        int word = from >> 6;
        long bits = words[word] & (-1L << from);
        while (bits == 0) {
            if (++word == words.length) {
                return -1;
            }
            bits = words[word];
        }
        return word * Long.SIZE + Long.numberOfTrailingZeros(bits);
    }
}
