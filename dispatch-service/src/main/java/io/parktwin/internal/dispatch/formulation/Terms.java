package io.parktwin.internal.dispatch.formulation;

import io.parktwin.internal.core.control.Schedule;
import io.parktwin.internal.dispatch.solver.Solution;

/** One device's variables and rows. */
interface Terms {
    /** Adds what has to wait until every device is on the sheet. */
    default void finish() {}

    /** Adds what it could do in a slot if a reserve were called on, where that depends on its plan. */
    default void add(ReserveCase reserveCase) {}

    Schedule.Plan plan(Solution solution);
}
