package io.parktwin.internal.core.park;

/** Maps the range from 0 to 1 onto all set-points of a control, for searches that cannot handle constraints. */
public interface SetPointRange {
    /** A set-point, and the lowest kW at which its mode can run. */
    record Choice(int mode, double kw, double minKw) {}

    Choice at(double share);
}
