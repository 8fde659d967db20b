package io.parktwin.internal.app.run;

import io.parktwin.internal.app.output.Outcome;
import io.parktwin.internal.app.output.SummaryText;
import io.parktwin.internal.connectors.parkfile.LoadedPark;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.park.Study;
import io.parktwin.internal.core.problem.BadInput;
import io.parktwin.internal.core.step.ClosedLoop;
import io.parktwin.internal.dispatch.optimal.WholePeriodDispatch;

/** Runs {@code dispatch}: one optimal schedule for the whole period. */
public final class WholePeriod {
    /** The largest period that is solved as one model, in steps times devices. */
    private static final long MOST_DEVICE_STEPS = 2_000_000;

    private WholePeriod() {}

    public static Outcome run(LoadedPark loaded, ParkFlags flags, RunFolder folder) {
        Study study = loaded.study().ideal();
        Park park = study.park();
        if ((long) park.timeline().steps() * park.devices().size() > MOST_DEVICE_STEPS) {
            throw new BadInput(
                    SummaryText.count(park.timeline().steps(), "step") + " of "
                            + park.devices().size()
                            + " devices are too many to solve at once. Shorten the period with --from and --to, take a longer step, or simulate.");
        }
        WholePeriodDispatch dispatch = new WholePeriodDispatch(study);
        RunSheet sheet = RunSheet.begin("dispatch", loaded.with(study), flags, null);
        try (Recording recording = new Recording(sheet, folder.claim(loaded, sheet.command()), dispatch.start())) {
            ClosedLoop loop = new ClosedLoop(study, dispatch.start(), dispatch);
            recording.record(loop, step -> {}, loop::runDirectly);
            Outcome outcome = recording.finish();
            recording.seal();
            return outcome;
        }
    }
}
