package io.parktwin.internal.dispatch.solver;

import org.jspecify.annotations.Nullable;

/** A model's linear relaxation, kept from one model to the next so that each solve starts from the last basis. */
interface Lp extends AutoCloseable {
    boolean fits(Model next);

    /** Turns the kept model into another that {@link #fits}. */
    void load(Model next);

    /** Fixes a variable at a value, or at the nearest that its own bounds allow. So no search can run a unit that is out of service. */
    void fix(int variable, double value);

    /** Gives every fixed variable its own bounds back. */
    void release();

    /** The optimal values, or null if there are none. */
    double @Nullable [] solve();

    /** The objective of the last solve, to be read before anything is changed. */
    double objective();

    /** The duals of the last solve, likewise. */
    double[] duals();

    /** The duals after raising the bound of each probed row slightly, or null if they cannot be had. */
    default double @Nullable [] probedDuals() {
        return null;
    }

    /** Has all solves from now on end within some seconds; 0 for no limit. */
    default void endWithin(long seconds) {}

    @Override
    default void close() {}
}
