package io.parktwin.internal.core.park;

/** Lays all set-points of a control out between 0 and 1, for searches that know no limits. */
public interface SetPointRange {
    /** A set-point, and the lowest kW at which its mode can run. */
    record Choice(int mode, double kw, double minKw) {}

    Choice at(double share);
}
