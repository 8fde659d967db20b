package io.parktwin.internal.dispatch.solver.simplex;

/** A vector that knows where it may have entries other than zero. */
final class MarkedVector {
    final double[] values;
    final Marks marks;

    MarkedVector(int size) {
        values = new double[size];
        marks = new Marks(size);
    }

    /** Adds a multiple of one of some vectors. */
    void add(SparseVectors vectors, int k, double factor) {
        for (int e = vectors.start[k], end = vectors.start[k + 1]; e < end; e++) {
            values[vectors.index[e]] += factor * vectors.value[e];
            marks.set(vectors.index[e]);
        }
    }

    void clear() {
        for (int i = marks.next(0); i >= 0; i = marks.next(i + 1)) {
            values[i] = 0;
        }
        marks.clearAll();
    }
}
