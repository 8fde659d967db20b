package io.parktwin.internal.dispatch.solver.simplex;

import java.util.Arrays;

/** A list of sparse vectors in three flat arrays. Vector {@code k} has the entries from {@code start[k]} up to {@code start[k + 1]}. */
final class SparseVectors {
    int count;
    int[] start = new int[16];
    int[] index = new int[16];
    double[] value = new double[16];
    private int entries;

    void clear() {
        count = 0;
        entries = 0;
    }

    /** Adds an entry to the vector that is being written. */
    void add(int at, double entry) {
        if (entries == index.length) {
            index = Arrays.copyOf(index, 2 * entries);
            value = Arrays.copyOf(value, 2 * entries);
        }
        index[entries] = at;
        value[entries++] = entry;
    }

    /** Ends the vector that is being written. */
    void end() {
        if (count + 1 == start.length) {
            start = Arrays.copyOf(start, 2 * start.length);
        }
        start[++count] = entries;
    }

    int entries() {
        return entries;
    }

    /** Becomes {@code vectors} vectors, from entries in any order that each name their vector. Zeros are left out. */
    void gather(int vectors, int given, int[] vectorOf, int[] indexOf, double[] valueOf) {
        start = start.length < vectors + 2 ? new int[vectors + 2] : start;
        if (index.length < given) {
            index = new int[given];
            value = new double[given];
        }
        Arrays.fill(start, 0, vectors + 2, 0);
        for (int e = 0; e < given; e++) {
            start[vectorOf[e] + 2] += valueOf[e] == 0 ? 0 : 1;
        }
        for (int k = 2; k < vectors + 2; k++) {
            start[k] += start[k - 1];
        }
        for (int e = 0; e < given; e++) {
            if (valueOf[e] != 0) {
                int place = start[vectorOf[e] + 1]++;
                index[place] = indexOf[e];
                value[place] = valueOf[e];
            }
        }
        count = vectors;
        entries = start[vectors];
    }

    /** Adds a multiple of one vector to a dense one. */
    void addTo(double[] dense, int k, double factor) {
        for (int e = start[k], end = start[k + 1]; e < end; e++) {
            dense[index[e]] += factor * value[e];
        }
    }

    double dot(int k, double[] dense) {
        double sum = 0;
        for (int e = start[k], end = start[k + 1]; e < end; e++) {
            sum += value[e] * dense[index[e]];
        }
        return sum;
    }
}
