package io.parktwin.internal.files.parkfile;

import io.parktwin.internal.core.park.DispatchSettings;
import io.parktwin.internal.core.park.Objective;
import io.parktwin.internal.core.time.Stamps;
import org.jspecify.annotations.Nullable;

/** What the command line changes about a park file. Each is null where the file decides. */
public record Overrides(
        Stamps.@Nullable Stamp from,
        Stamps.@Nullable Stamp to,
        @Nullable Double gap,
        DispatchSettings.@Nullable Strategy strategy,
        @Nullable Long horizonSeconds,
        @Nullable Long everySeconds,
        @Nullable Objective objective,
        @Nullable Double confidence,
        Purpose purpose) {
    public static final Overrides NONE = new Overrides(null, null, null, null, null, null, null, null, Purpose.RUN);
}
