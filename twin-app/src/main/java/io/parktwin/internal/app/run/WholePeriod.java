package io.parktwin.internal.app.run;

import io.parktwin.internal.app.output.Outcome;
import io.parktwin.internal.core.park.Study;
import io.parktwin.internal.core.step.ClosedLoop;
import io.parktwin.internal.dispatch.optimal.WholePeriodDispatch;
import io.parktwin.internal.files.parkfile.LoadedPark;
import io.parktwin.internal.planning.Comparison;

/** Runs {@code dispatch}: one optimal schedule for the whole period. */
public final class WholePeriod {

    private WholePeriod() {}

    public static Outcome run(LoadedPark loaded, ParkFlags flags, RunFolder folder) {
        Study study = loaded.study().ideal();

        WholePeriodDispatch dispatch = new WholePeriodDispatch(study);
        RunMetadata metadata = RunMetadata.begin("dispatch", loaded.with(study), flags, null);
        try (Recording recording = new Recording(metadata, folder.claim(loaded, metadata.command()), dispatch.start());
                Yardsticks yardsticks =
                        new Yardsticks(study, Comparison.strategies(study.park()), ClosedLoop::runDirectly, false)) {
            ClosedLoop loop = new ClosedLoop(study, dispatch.start(), dispatch);
            recording.record(loop, step -> yardsticks.reached(step.step()), loop::runDirectly);
            Outcome outcome = recording.finish(yardsticks);
            recording.seal();
            return outcome;
        }
    }
}
