package io.parktwin.internal.app.cli;

import io.parktwin.internal.app.findings.CalibrationFindings;
import io.parktwin.internal.app.run.CalibrationStudy;
import io.parktwin.internal.app.run.RunFolder;
import io.parktwin.internal.files.parkfile.FittedFile;
import io.parktwin.internal.files.parkfile.LoadedPark;
import io.parktwin.internal.files.parkfile.Purpose;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "calibrate",
        description = {
            "Fit the devices' figures to what was measured, and write a park file with them.",
            "It reads the devices' `measured` series, or a live run."
        },
        footer = {
            "%nExamples:",
            "  parktwin calibrate examples/drifted-plant",
            "  parktwin calibrate runs/works-serve --from 2025-07-01"
        })
final class CalibrateCommand implements Callable<Integer> {
    private final Console console;

    @Parameters(paramLabel = "PARK|RUN", description = "A park with measured series, or a run's folder.")
    private Path source = Path.of(".");

    @Mixin
    private final PeriodOptions options = new PeriodOptions();

    @Mixin
    private final OutOptions out = new OutOptions();

    CalibrateCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        out.protect(List.of(source));
        try (RunFolder folder = out.folder()) {
            folder.refuseOwnPark();
            Optional<LoadedPark> loaded = Optional.of(source)
                    .filter(path -> !Files.exists(path.resolve(RunFolder.STORE)))
                    .map(park -> console.load(park, options.flags(), Purpose.CALIBRATE));
            CalibrationStudy study = loaded.map(CalibrationStudy::of)
                    .orElseGet(() -> CalibrationStudy.ofRun(source, options.flags(), console.environment()));
            Path path = folder.claim(
                    study.park().name(),
                    "calibrate",
                    Stream.concat(Stream.of(study.parkFile()), loaded.stream().flatMap(park -> park.files().stream()))
                            .toList());
            options.deliver(
                    console,
                    CalibrationFindings.of(
                            study.park(),
                            study.fits(),
                            FittedFile.in(path, study.parkFile(), study.text(), study.refits())),
                    path);
        }
        return 0;
    }
}
