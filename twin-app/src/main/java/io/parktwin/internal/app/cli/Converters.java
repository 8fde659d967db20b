package io.parktwin.internal.app.cli;

import io.parktwin.internal.app.run.ParkFlags;
import io.parktwin.internal.core.time.Durations;
import java.time.Duration;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads the values of flags, and says how to write one that cannot be read. */
final class Converters {
    private Converters() {}

    private static TypeConversionException wrong(String text, String what) {
        return new TypeConversionException("\"" + text + "\" is not " + what + ".");
    }

    static final class Wait implements ITypeConverter<Duration> {
        @Override
        public Duration convert(String text) {
            return ParkFlags.seconds(text)
                    .filter(seconds -> seconds <= 366L * Durations.DAY)
                    .map(Duration::ofSeconds)
                    .orElseThrow(() -> wrong(text, "a duration such as 30s, 15min or 2d"));
        }
    }

    static final class RunName implements ITypeConverter<String> {
        @Override
        public String convert(String text) {
            if (!text.matches("[A-Za-z0-9-]{1,100}")) {
                throw wrong(text, "a name of letters, digits and hyphens, such as plant-2025");
            }
            return text;
        }
    }
}
