package io.parktwin.internal.live;

import io.parktwin.internal.core.ledger.SettledStep;
import io.parktwin.internal.core.live.Alarm;
import io.parktwin.internal.core.live.LiveOptions;
import io.parktwin.internal.core.live.Reading;
import io.parktwin.internal.core.live.Status;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.Study;
import io.parktwin.internal.core.physics.Physics;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.core.series.Revision;
import io.parktwin.internal.core.series.Series;
import io.parktwin.internal.core.series.SeriesTable;
import io.parktwin.internal.core.step.DeviceModel;
import io.parktwin.internal.core.step.Monitor;
import io.parktwin.internal.core.time.Timeline;
import io.parktwin.internal.dispatch.optimal.Controllers;
import io.parktwin.internal.files.parkfile.LoadedPark;
import io.parktwin.internal.files.parkfile.ParkFile;
import io.parktwin.internal.files.parkfile.Purpose;
import io.parktwin.internal.files.testing.TestOverrides;
import io.parktwin.internal.live.cycle.CycleResult;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** A twin with its meters and its cycle, on a clock that the test moves. It has no thread, and solves while the clock stands still. */
final class ClockedTwin implements AutoCloseable {
    final LivePark live;
    final Twin twin;
    final List<SettledStep> steps = new ArrayList<>();
    final List<Alarm> announced = new ArrayList<>();
    final Alarms alarms = new Alarms(announced::add);
    private final Timeline timeline;
    private final Meters meters;
    private final LiveCycle cycle;
    private final AlarmMonitor alarmMonitor;
    private CycleResult result = new CycleResult(0, Map.of(), Map.of(), Map.of());
    private long seen;
    private boolean hasDecided;

    ClockedTwin(Path folder, String park) {
        this(folder, park, false);
    }

    /** An open one takes its period's start for the time at which it was started, as on the wall clock. */
    ClockedTwin(Path folder, String park, boolean open) {
        LoadedPark read = ParkFile.load(
                folder.resolve("park.yaml"),
                park,
                park.contains("\nend:")
                        ? TestOverrides.overriding().purpose(Purpose.PLAY).build()
                        : TestOverrides.overriding()
                                .from("2025-06-02")
                                .purpose(Purpose.LIVE)
                                .build(),
                Map.of());
        Timeline endless = read.study().park().timeline().part(0, 10_000);
        LoadedPark loaded = park.contains("\nend:")
                ? read
                : read.with(new Study(
                        read.study().park().over(endless),
                        new SeriesTable(endless, read.study().series().series())));
        live = LivePark.of(
                        "park.yaml",
                        loaded.study(),
                        loaded.field(),
                        open,
                        new LiveOptions(1, true, false, park),
                        loaded.later())
                .fedBy(loaded.sources());
        timeline = live.park().timeline();
        List<DeviceModel> models = DeviceModel.of(live.study(), Map.of());
        Monitor quiet = new Monitor() {};
        twin = new Twin(
                live,
                0,
                Physics.initialStates(live.park()),
                Optional.empty(),
                round -> round.openRequests()
                        .forEach(request ->
                                round.accept(models.get(request.device()).answer(request))),
                Controllers.solver(live.park(), quiet),
                quiet);
        meters = new Meters(live.points(), timeline, 1);
        meters.begin(0);
        cycle = new LiveCycle(live, twin.estimator());
        alarmMonitor = new AlarmMonitor(live, alarms, twin.estimator(), startMillis());
    }

    /** When the step that it is in began. */
    long startMillis() {
        return 1000 * timeline.epochSecond(twin.step());
    }

    int device(String name) {
        return live.park().devices().stream().map(Device::name).toList().indexOf(name);
    }

    /** A reading for a meter that the park does not have is passed over. */
    void read(String meter, long millis, double value) {
        for (int p = 0; p < live.points().size(); p++) {
            if (live.points().get(p).name().equals(meter)) {
                meters.add(List.of(new Reading(p, millis, value)), ++seen);
            }
        }
    }

    void publish(String series, int firstStep, double... values) {
        meters.add(
                new Revision(
                        String.valueOf(++seen),
                        0,
                        live.study().series().series().stream()
                                .map(Series::name)
                                .toList()
                                .indexOf(series),
                        firstStep,
                        values),
                seen);
    }

    /** Settles the steps that have ended by some time. */
    void settleUpTo(long millis) {
        while (millis >= 1000 * timeline.epochSecond(twin.step() + 1)) {
            ProcessImage means = meters.end(twin.step(), twin.step() + 1);
            List<State> before = twin.states();
            steps.add(twin.settle(means, twin.step() + 1));
            alarmMonitor.settled(steps.get(steps.size() - 1), before, means);
            twin.takeAnswers();
            hasDecided = false;
        }
    }

    /** Does all that is due at some time, and ends with a cycle. */
    CycleResult cycle(long millis) {
        settleUpTo(millis);
        if (!hasDecided || twin.isOutdated(meters.peek(millis))) {
            twin.decide(meters.take(millis));
            hasDecided = true;
        }
        result = cycle.run(twin.plan(), meters.peek(millis));
        meters.add(cycle.applied(result), ++seen);
        return result;
    }

    Status status(long millis) {
        return twin.status(meters.peek(millis), result.commands());
    }

    void checkAlarms(long millis) {
        alarmMonitor.check(status(millis), result, Map.of(), Set.of());
        new DataAlarms(live, alarms).check(twin.dataEnds(), millis);
    }

    @Override
    public void close() {
        cycle.close();
        twin.close();
    }
}
