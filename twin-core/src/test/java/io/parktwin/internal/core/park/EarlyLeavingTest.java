package io.parktwin.internal.core.park;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class EarlyLeavingTest {
    private static final long HOUR = 3600;

    /** It states eight hours, and needs two of them. */
    private static Session car(int day, int hour, double stayHours) {
        long arrival = (24L * day + hour) * HOUR;
        return new Session(0, arrival, arrival + (long) (stayHours * HOUR), arrival + 8 * HOUR, 20);
    }

    @Test
    void carsThatComeAtAnotherTimeOfDayMayKeepTheirWordBetter() {
        EarlyLeaving leaving = EarlyLeaving.of(
                IntStream.range(0, 200)
                        .boxed()
                        .flatMap(day -> Stream.of(car(day, 6, 8), car(day, 14, 3)))
                        .toList(),
                10);

        Session morning = car(200, 6, 8);
        Session afternoon = car(200, 14, 8);
        assertThat(leaving.chanceOfStaying(morning, morning.arrival() + 4 * HOUR))
                .isGreaterThan(0.95);
        assertThat(leaving.chanceOfStaying(afternoon, afternoon.arrival() + 2 * HOUR))
                .isEqualTo(1);
        assertThat(leaving.chanceOfStaying(afternoon, afternoon.arrival() + 4 * HOUR))
                .isBetween(0.01, 0.05);
    }

    @Test
    void withNoPastEveryCarIsTakenAtItsWord() {
        assertThat(EarlyLeaving.of(List.of(), 10).chanceOfStaying(car(0, 6, 8), 14 * HOUR))
                .isEqualTo(1);
    }
}
