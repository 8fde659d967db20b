package io.parktwin.internal.app.cli;

import io.parktwin.internal.app.run.ParkFlags;
import io.parktwin.internal.core.time.Durations;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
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

    /** The values of a flag that takes one number, or a sweep. */
    record Sweep(double[] values) {}

    static final class Steps implements ITypeConverter<Sweep> {
        private static final int MOST = 200;

        @Override
        public Sweep convert(String text) {
            String number = "(\\d{1,6}(\\.\\d{1,6})?|\\.\\d{1,6})";
            if (!text.matches(number + "(:" + number + ":" + number + ")?")) {
                throw wrong(text, "a number such as 0.9, or FROM:TO:STEP such as 0.5:0.9:0.1");
            }
            List<BigDecimal> parts =
                    Stream.of(text.split(":", -1)).map(BigDecimal::new).toList();
            double[] values = parts.size() == 1
                    ? new double[] {parts.get(0).doubleValue()}
                    : Stream.iterate(parts.get(0), value -> value.compareTo(parts.get(1)) <= 0, parts.get(2)::add)
                            .limit(MOST + 1)
                            .mapToDouble(BigDecimal::doubleValue)
                            .toArray();
            if (values.length == 0 || values.length > MOST) {
                throw wrong(text, "a rising sweep of at most " + MOST + " values");
            }
            return new Sweep(values);
        }
    }
}
