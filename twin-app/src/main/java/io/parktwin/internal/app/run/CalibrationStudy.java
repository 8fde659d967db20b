package io.parktwin.internal.app.run;

import io.parktwin.internal.connectors.sqlite.RunReader;
import io.parktwin.internal.connectors.sqlite.StoredRun;
import io.parktwin.internal.connectors.sqlite.StoredSeries;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.park.Refit;
import io.parktwin.internal.core.problem.BadInput;
import io.parktwin.internal.core.text.Secrets;
import io.parktwin.internal.files.parkfile.LoadedPark;
import io.parktwin.internal.files.parkfile.ParkFile;
import io.parktwin.internal.files.parkfile.ParkOutline;
import io.parktwin.internal.files.parkfile.Purpose;
import io.parktwin.internal.planning.calibration.Calibration;
import io.parktwin.internal.planning.calibration.Fit;
import io.parktwin.internal.planning.calibration.Observations;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A park's devices, fitted to its {@code measured} series or to a run.
 *
 * @param park over the period that was looked at
 * @param text of the park file at {@code parkFile}
 */
public record CalibrationStudy(Park park, List<Fit> fits, Path parkFile, String text) {
    /**
     * Fits every device that the park has measurements of.
     *
     * @throws BadInput if nothing is measured that could be fitted
     */
    public static CalibrationStudy of(LoadedPark loaded) {
        List<Fit> fits = Calibration.of(Observations.of(loaded.study(), loaded.measured()), loaded.exposures());
        if (fits.isEmpty()) {
            throw new BadInput(
                    loaded.path()
                            + ": no converter, store, source or building has measured series. Add some, as in measured: {gas: gas_meter, heat: heat_meter}, or give the folder of a live run.");
        }
        return new CalibrationStudy(loaded.study().park(), fits, loaded.path(), loaded.text());
    }

    /**
     * From a run's store. In a run without meters, every device counts as measured.
     *
     * @throws BadInput if it has no steps in the range of the flags
     */
    public static CalibrationStudy ofRun(Path folder, ParkFlags given, Map<String, String> environment) {
        try (RunReader reader = StoredOperation.open(folder)) {
            StoredRun run = reader.run();
            StoredStretches stretches = StoredOperation.stretches(folder, reader, given.overrides(Purpose.RUN));
            LoadedPark loaded = StoredOperation.park(
                    folder, run, StoredSeries.read(reader, stretches.to() - 1, stretches.to()), given, environment);
            Park park = loaded.study().park();
            Path parkFile = Path.of(run.get("park_path"));
            RunReadings readings = new RunReadings(
                    park,
                    run.get("metered").equals("true")
                            ? Optional.of(ParkOutline.metered(parkFile, loaded.text()))
                            : Optional.empty(),
                    loaded.exposures(),
                    new CalibrationLog(folder));
            stretches
                    .stretches()
                    .forEach(own ->
                            IntStream.range(own[0], own[1]).forEach(step -> readings.settled(reader.bareStep(step))));
            return new CalibrationStudy(
                    park.over(park.timeline().part(stretches.from(), stretches.to())),
                    Calibration.of(readings.observations(), loaded.exposures()),
                    parkFile,
                    withSecrets(parkFile, loaded.text()));
        }
    }

    /** A run keeps its park file without the secrets. The file itself has them, if it is still the same. */
    private static String withSecrets(Path parkFile, String stored) {
        return Optional.of(parkFile)
                .filter(Files::isReadable)
                .map(ParkFile::text)
                .filter(text -> Secrets.masked(text).equals(stored))
                .orElse(stored);
    }

    public List<Refit> refits() {
        return fits.stream().filter(Fit::changes).map(Fit::refit).toList();
    }
}
