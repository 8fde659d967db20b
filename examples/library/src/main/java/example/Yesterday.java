package example;

import io.parktwin.api.ForecastMethod;
import java.nio.DoubleBuffer;
import java.time.Duration;
import java.time.ZonedDateTime;
import java.util.stream.IntStream;

/** Expects the last 24 hours over again. */
public final class Yesterday implements ForecastMethod {
    @Override
    public String name() {
        return "yesterday";
    }

    @Override
    public double[] forecast(String series, DoubleBuffer past, ZonedDateTime now, Duration step, int steps) {
        int day = (int) Duration.ofDays(1).dividedBy(step);
        return IntStream.range(0, steps)
                .mapToDouble(ahead -> past.limit() < day ? Double.NaN : past.get(past.limit() - day + ahead % day))
                .toArray();
    }
}
