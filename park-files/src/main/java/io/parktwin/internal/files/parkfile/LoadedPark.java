package io.parktwin.internal.files.parkfile;

import io.parktwin.internal.core.feed.LiveSources;
import io.parktwin.internal.core.field.Field;
import io.parktwin.internal.core.field.FmuDevice;
import io.parktwin.internal.core.park.Exposure;
import io.parktwin.internal.core.park.Fingerprint;
import io.parktwin.internal.core.park.FirstFingerprint;
import io.parktwin.internal.core.park.Measured;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.park.Planning;
import io.parktwin.internal.core.park.Study;
import io.parktwin.internal.core.problem.Problem;
import io.parktwin.internal.core.series.SeriesTable;
import io.parktwin.internal.core.time.Timeline;
import io.parktwin.internal.files.series.SeriesNote;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * A park file that has no mistakes.
 *
 * @param text as written, with {@code ${NAME}} not replaced, so that it holds no secrets
 * @param files the series and tariff files that were read
 * @param tariffFiles their texts, by their names in the park file
 * @param measured by device, for {@link Purpose#EVALUATE}
 * @param exposures by device, for those that can be fitted to their meters
 * @param fmus the FMU devices; empty unless the park was loaded to be run or checked
 * @param later resamples the series onto a later timeline, for {@link Purpose#LIVE}
 * @param builder see {@link io.parktwin.internal.core.park.DesignSpace}
 */
public record LoadedPark(
        Path path,
        String text,
        Study study,
        List<DeviceNote> devices,
        List<SeriesNote> series,
        List<Path> files,
        Map<String, String> tariffFiles,
        List<Problem> warnings,
        Map<Integer, Measured> measured,
        Map<Integer, Exposure> exposures,
        Planning planning,
        Function<double[], Park> builder,
        Field field,
        List<FmuDevice> fmus,
        boolean hasFmus,
        Function<Timeline, SeriesTable> later,
        LiveSources sources,
        StatedKeys stated) {
    /** A device's type as the file names it, and the defaults that it took from the catalogue. */
    public record DeviceNote(String name, String type, String defaults) {}

    public LoadedPark with(Study other) {
        return new LoadedPark(
                path,
                text,
                other,
                devices,
                series,
                files,
                tariffFiles,
                warnings,
                measured,
                exposures,
                planning,
                builder,
                field,
                fmus,
                hasFmus,
                later,
                sources,
                stated);
    }

    /** See {@link Fingerprint}. */
    public String fingerprint() {
        return Fingerprint.of(study, stated.run());
    }

    /**
     * Whether a run's stored or announced fingerprint matches this park, in the format of this or any earlier release.
     */
    public boolean hasFingerprint(String stored) {
        return stored.equals(fingerprint()) || stored.equals(FirstFingerprint.of(study));
    }
}
