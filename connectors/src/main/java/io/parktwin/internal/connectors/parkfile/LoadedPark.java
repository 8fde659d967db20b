package io.parktwin.internal.connectors.parkfile;

import io.parktwin.internal.connectors.series.SeriesNote;
import io.parktwin.internal.core.park.Study;
import io.parktwin.internal.core.problem.Problem;
import java.nio.file.Path;
import java.util.List;

/**
 * A park file that has no mistakes.
 *
 * @param text as written, with {@code ${NAME}} not replaced, so that it holds no secrets
 * @param files the series files that were read
 */
public record LoadedPark(
        Path path, String text, Study study, List<SeriesNote> series, List<Path> files, List<Problem> warnings) {
    public LoadedPark with(Study other) {
        return new LoadedPark(path, text, other, series, files, warnings);
    }
}
