package io.parktwin.internal.dispatch.formulation;

import io.parktwin.internal.core.control.Schedule;
import io.parktwin.internal.dispatch.solver.Solution;

/** One device's variables and rows. */
interface Terms {
    /** Adds what has to wait until every device is on the sheet. */
    default void finish() {}

    Schedule.Plan plan(Solution solution);
}
