package io.parktwin.internal.files.parkfile;

import static java.util.Objects.requireNonNull;

import io.parktwin.internal.core.keys.Section;
import io.parktwin.internal.core.problem.Problems;
import io.parktwin.internal.core.time.Durations;
import io.parktwin.internal.core.time.Holidays;
import io.parktwin.internal.core.time.Stamps;
import io.parktwin.internal.core.time.Timeline;
import io.parktwin.internal.files.series.PeriodRequest;
import io.parktwin.internal.files.table.Dates;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;

/** Reads {@code start} and {@code end}, which flags may replace. */
record PeriodReader(Section root, Holidays holidays, Overrides overrides, Problems problems) {
    /** A live park is checked over its first week, so that a mistake in a weekly tariff does not stop it later. */
    private static final long CHECKED_SECONDS = 7L * Durations.DAY;

    private static final long MOST_CHECKED_STEPS = 100_000;

    Optional<PeriodRequest> read(Optional<ZoneId> zone, Optional<Integer> step) {
        int errors = problems.errorCount();
        Optional<Stamps.Stamp> start = stamp("start");
        Optional<Stamps.Stamp> end = stamp("end");
        if (zone.isEmpty() || step.isEmpty() || errors < problems.errorCount()) {
            return Optional.empty();
        }
        Map.of("start", start, "end", end)
                .forEach((key, stamp) -> stamp.filter(given -> given.offset() == null
                                && !given.local().toLocalTime().equals(LocalTime.MIDNIGHT)
                                && zone.get()
                                        .getRules()
                                        .getValidOffsets(given.local())
                                        .isEmpty())
                        .ifPresent(skipped -> root.get(key)
                                .orElseThrow()
                                .warning(key + " is a time that the clocks skip, so it is taken as "
                                        + Timeline.clock(skipped.epochSecond(zone.get()), zone.get()) + ".")));
        Function<Optional<Stamps.Stamp>, OptionalLong> second = stamp ->
                stamp.stream().mapToLong(s -> s.epochSecond(zone.get())).findFirst();
        if (overrides.purpose() == Purpose.LIVE) {
            // A new live run aligns its steps to local midnight. A resumed run keeps the alignment that it had.
            long now = requireNonNull(overrides.from()).epochSecond(zone.get());
            long from = overrides.to() != null
                    ? now
                    : now
                            - (now
                                            - Instant.ofEpochSecond(now)
                                                    .atZone(zone.get())
                                                    .truncatedTo(ChronoUnit.DAYS)
                                                    .toEpochSecond())
                                    % step.get();
            return Optional.of(new PeriodRequest(
                    zone.get(),
                    holidays,
                    step.get(),
                    second.apply(start),
                    OptionalLong.of(from),
                    OptionalLong.of(from + step.get() * Math.min(MOST_CHECKED_STEPS, CHECKED_SECONDS / step.get())),
                    true,
                    false,
                    root.self()));
        }
        return Optional.of(new PeriodRequest(
                zone.get(),
                holidays,
                step.get(),
                second.apply(start),
                second.apply(Optional.ofNullable(overrides.from()).or(() -> start)),
                second.apply(Optional.ofNullable(overrides.to()).or(() -> end)),
                false,
                overrides.purpose() == Purpose.CALIBRATE,
                root.get("end").or(() -> root.get("start")).orElse(root.self())));
    }

    private Optional<Stamps.Stamp> stamp(String key) {
        return root.get(key).flatMap(item -> Dates.read(item, "a date or time such as 2025-01-31 or 2025-01-31T06:00"));
    }
}
