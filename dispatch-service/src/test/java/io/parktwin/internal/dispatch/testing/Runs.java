package io.parktwin.internal.dispatch.testing;

import io.parktwin.internal.core.control.Edition;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.park.Study;
import io.parktwin.internal.core.testing.RecordedRun;
import io.parktwin.internal.dispatch.optimal.Controllers;
import io.parktwin.internal.dispatch.optimal.LocalWindowSolver;
import io.parktwin.internal.dispatch.optimal.WholePeriodDispatch;
import io.parktwin.internal.dispatch.solver.LpFirst;
import io.parktwin.internal.files.testing.ParkFolder;
import io.parktwin.internal.files.testing.TestOverrides;
import java.nio.file.Path;

/** Runs a park as the commands of the same names do, but with no actors and no files. */
public final class Runs {
    private Runs() {}

    /** One optimal schedule for the whole period, with every series known. */
    public static RecordedRun dispatch(Study study) {
        Study ideal = study.ideal();
        WholePeriodDispatch dispatch = new WholePeriodDispatch(ideal);
        return RecordedRun.of(ideal, dispatch.start(), dispatch);
    }

    public static RecordedRun dispatch(Path park) {
        return dispatch(ParkFolder.study(park));
    }

    public static RecordedRun dispatch(Path park, TestOverrides overrides) {
        return dispatch(ParkFolder.study(park, overrides));
    }

    /** The closed loop under the park's strategy. A warning from the dispatcher fails the test. */
    public static RecordedRun simulate(Study study) {
        return simulate(study, Edition.CURRENT);
    }

    /** The same with no long-range plan and no reserves but those of a confidence, as 0.1.0 ran. */
    public static RecordedRun unguided(Study study) {
        return simulate(study, Edition.FIRST_RELEASE);
    }

    private static RecordedRun simulate(Study study, Edition edition) {
        Park park = study.park();
        return RecordedRun.of(
                study, Controllers.of(park, new LocalWindowSolver(park, LpFirst.of(edition), 0), edition, warning -> {
                    throw new AssertionError(warning);
                }));
    }

    public static RecordedRun simulate(Path park) {
        return simulate(ParkFolder.study(park));
    }

    public static RecordedRun simulate(Path park, TestOverrides overrides) {
        return simulate(ParkFolder.study(park, overrides));
    }
}
