package io.parktwin.internal.app.cli;

import io.parktwin.internal.connectors.table.Stamps;
import io.parktwin.internal.core.park.DispatchSettings;
import io.parktwin.internal.core.series.Foresight;
import io.parktwin.internal.core.text.Suggestions;
import io.parktwin.internal.core.time.Durations;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads the values of flags, and says how to write one that cannot be read. */
final class Converters {
    private Converters() {}

    private static TypeConversionException wrong(String text, String what) {
        return new TypeConversionException("\"" + text + "\" is not " + what + ".");
    }

    static final class Time implements ITypeConverter<Stamps.Stamp> {
        @Override
        public Stamps.Stamp convert(String text) {
            return Stamps.parse(text)
                    .orElseThrow(() -> wrong(text, "a date or time such as 2025-01-31 or 2025-01-31T06:00"));
        }
    }

    static final class Seconds implements ITypeConverter<Long> {
        @Override
        public Long convert(String text) {
            return Durations.parse(text).stream()
                    .filter(seconds -> seconds > 0)
                    .findFirst()
                    .orElseThrow(() -> wrong(text, "a duration such as 15min, 3h or 2d"));
        }
    }

    static final class Share implements ITypeConverter<Double> {
        @Override
        public Double convert(String text) {
            if (text.matches("(\\d+\\.?\\d*|\\.\\d+)([eE]-?\\d+)?") && Double.parseDouble(text) <= 1) {
                return Double.parseDouble(text);
            }
            throw wrong(text, "a share from 0 to 1, such as 0.001");
        }
    }

    static final class Strategy implements ITypeConverter<DispatchSettings.Strategy> {
        @Override
        public DispatchSettings.Strategy convert(String text) {
            return switch (text) {
                case "optimal" -> DispatchSettings.Strategy.OPTIMAL;
                case "rules" -> DispatchSettings.Strategy.RULES;
                default -> throw wrong(text, "optimal or rules");
            };
        }
    }

    static final class Forecast implements ITypeConverter<String> {
        @Override
        public String convert(String text) {
            if (!Foresight.byName().containsKey(text)) {
                throw wrong(
                        text, "one of " + Suggestions.list(Foresight.byName().keySet()));
            }
            return text;
        }
    }
}
