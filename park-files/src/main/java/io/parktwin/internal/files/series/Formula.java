package io.parktwin.internal.files.series;

import io.parktwin.internal.files.table.Site;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Works a series out from others, such as a PV plant's output from the weather. */
public interface Formula {
    /**
     * The value over a stretch of time.
     *
     * @param inputs their means over it
     * @param site of the first input, if that is from a weather file
     */
    double at(long fromSecond, long toSecond, double[] inputs, @Nullable Site site);

    /** An error message if the formula cannot work with this site, or without a site; otherwise empty. */
    default Optional<String> objection(@Nullable Site site) {
        return Optional.empty();
    }
}
