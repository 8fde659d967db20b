package io.parktwin.internal.files.parkfile;

import io.parktwin.internal.core.keys.Item;
import io.parktwin.internal.core.keys.Range;
import io.parktwin.internal.core.keys.Section;
import io.parktwin.internal.core.park.Confidence;
import io.parktwin.internal.core.park.DispatchSettings;
import io.parktwin.internal.core.park.Objective;
import io.parktwin.internal.core.time.Durations;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads the sections of a park file that say how to run it. */
final class SettingsReader {
    private static final Range PROBABILITY = new Range(0, true, 0.999, "a probability from 0 to 0.999");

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
                        .orElse(usual.nodeLimit()),
                Objects.requireNonNullElse(
                        overrides.objective(),
                        dispatch.get("objective")
                                .flatMap(SettingsReader::objective)
                                .orElse(usual.objective())),
                confidence(dispatch, overrides.confidence()),
                overrides.gap() != null
                        || dispatch.get("gap").isPresent()
                        || dispatch.get("node_limit").isPresent());
        if (settings.everySeconds() > Math.max(stepSeconds, settings.horizonSeconds())) {
            dispatch.error(
                    "every",
                    (overrides.everySeconds() == null ? "every " : "--every ")
                            + Durations.format(settings.everySeconds()) + " is longer than the horizon "
                            + Durations.format(settings.horizonSeconds())
                            + ", which would leave steps without a schedule. Shorten every, or lengthen the horizon.");
        }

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

    private static Optional<Objective> objective(Item item) {
        if (!item.isSection()) {
            return item.oneOf(Objective.byName().keySet()).map(Objective.byName()::get);
        }
        Section weights = item.section();
        Objective mix = new Objective(
                weights.number("cost", Range.NOT_NEGATIVE, 0),
                weights.number("co2", Range.NOT_NEGATIVE, 0),
                weights.number("flat", Range.NOT_NEGATIVE, 0),
                weights.number("peak", Range.NOT_NEGATIVE, 0));
        weights.finish();
        if (mix.isCost() && mix.cost() == 0) {
            item.error("dispatch.objective has no weight above 0. Write {cost: 1, co2: 0.1}, for example.");
        }
        return Optional.of(mix);
    }

    private static Confidence confidence(Section dispatch, @Nullable Double flag) {
        Confidence given = dispatch.get("confidence")
                .map(item -> {
                    if (!item.isSection()) {
                        return Confidence.NONE.at(item.number(PROBABILITY));
                    }
                    Section section = item.section();
                    double balance = section.require("balance", "0.9")
                            .map(share -> share.number(PROBABILITY))
                            .orElse(0.0);
                    Confidence read = new Confidence(
                            balance,
                            section.number("cost", PROBABILITY, balance),
                            section.get("errors")
                                    .flatMap(word -> word.oneOf(Confidence.Errors.class))
                                    .orElse(Confidence.NONE.errors()));
                    section.finish();
                    return read;
                })
                .orElse(Confidence.NONE);
        return flag == null ? given : given.at(flag);
    }
}
