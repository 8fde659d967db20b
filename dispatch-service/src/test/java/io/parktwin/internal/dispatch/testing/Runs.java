package io.parktwin.internal.dispatch.testing;

import io.parktwin.internal.core.park.DispatchSettings;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.park.Study;
import io.parktwin.internal.core.testing.RecordedRun;
import io.parktwin.internal.dispatch.optimal.RollingDispatcher;
import io.parktwin.internal.dispatch.optimal.WholePeriodDispatch;
import io.parktwin.internal.dispatch.rules.RuleBasedController;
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
        Park park = study.park();
        return RecordedRun.of(
                study,
                park.dispatch().strategy() == DispatchSettings.Strategy.RULES
                        ? new RuleBasedController(park)
                        : new RollingDispatcher(park, new LpFirst(), warning -> {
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
