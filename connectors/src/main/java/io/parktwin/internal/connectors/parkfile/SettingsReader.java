package io.parktwin.internal.connectors.parkfile;

import io.parktwin.internal.connectors.table.Stamps;
import io.parktwin.internal.connectors.yaml.Item;
import io.parktwin.internal.connectors.yaml.Range;
import io.parktwin.internal.connectors.yaml.Section;
import io.parktwin.internal.core.park.DispatchSettings;
import io.parktwin.internal.core.time.Durations;
import java.util.List;
import java.util.Objects;

/** Reads the sections of a park file that say how to run it. */
final class SettingsReader {
    private SettingsReader() {}

    static DispatchSettings dispatch(Section park, int stepSeconds, Overrides overrides) {
        DispatchSettings usual = DispatchSettings.defaults(stepSeconds);
        Section dispatch = park.sectionOrEmpty("dispatch");
        DispatchSettings settings = new DispatchSettings(
                Objects.requireNonNullElse(
                        overrides.strategy(),
                        dispatch.get("strategy")
                                .flatMap(item -> item.oneOf(DispatchSettings.Strategy.class))
                                .orElse(usual.strategy())),
                Objects.requireNonNullElse(
                        overrides.horizonSeconds(), duration(dispatch, "horizon", usual.horizonSeconds())),
                Objects.requireNonNullElse(overrides.everySeconds(), duration(dispatch, "every", usual.everySeconds())),
                Objects.requireNonNullElse(overrides.gap(), dispatch.number("gap", Range.SHARE, usual.gap())),
                duration(dispatch, "time_limit", usual.timeLimitSeconds()),
                dispatch.get("node_limit")
                        .map(item -> item.count(1, 100_000_000))
                        .orElse(usual.nodeLimit()));
        if (settings.everySeconds() > Math.max(stepSeconds, settings.horizonSeconds())) {
            dispatch.error(
                    "every",
                    (overrides.everySeconds() == null ? "every " : "--every ")
                            + Durations.format(settings.everySeconds()) + " is longer than the horizon "
                            + Durations.format(settings.horizonSeconds())
                            + ", which would leave steps without a schedule. Shorten every, or lengthen the horizon.");
        }
        dispatch.get("objective").ifPresent(item -> item.oneOf(List.of("cost")));
        dispatch.get("confidence")
                .ifPresent(item ->
                        item.error("this version cannot dispatch with a confidence. Remove dispatch.confidence."));
        dispatch.finish();
        return settings;
    }

    private static long duration(Section section, String key, long otherwise) {
        long seconds = section.seconds(key, otherwise);
        if (seconds == 0) {
            section.error(key, "dispatch." + key + " is 0. Write a duration such as 1h.");
        }
        return seconds == 0 ? otherwise : seconds;
    }

    /** Checks the sections that dispatch and simulation do not use, so that a mistake in them is still found early. */
    static void checkOthers(Section park) {
        park.number("discount_rate", Range.SHARE, 0);
        Section planning = park.sectionOrEmpty("planning");
        for (Item item : planning.get("days").map(Item::list).orElse(List.of())) {
            Section day = item.section();
            day.require("date", "2025-01-15")
                    .ifPresent(date -> date.parsed(Stamps::parse, "a date such as 2025-01-15"));
            day.require("weight", "the days a year that it stands for")
                    .ifPresent(weight -> weight.number(Range.POSITIVE));
            day.finish();
        }
        Section convertibility = planning.sectionOrEmpty("convertibility");
        List.of("target", "tolerance").forEach(key -> convertibility.number(key, Range.NOT_NEGATIVE, 0));
        List.of("path_factors", "peak_kw")
                .forEach(key -> convertibility
                        .sectionOrEmpty(key)
                        .entries()
                        .values()
                        .forEach(item -> item.number(Range.NOT_NEGATIVE)));
        convertibility.finish();
        planning.finish();
        List.of("meters", "outputs")
                .forEach(key -> park.get(key)
                        .ifPresent(item -> item.warning(key + " is for a live park, and is not used here.")));
    }
}
