package io.parktwin.internal.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.park.Study;
import io.parktwin.internal.core.series.Series;
import io.parktwin.internal.files.parkfile.Purpose;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BenchTest {
    @Test
    void theFiguresOfSomeTimesAreThoseOfTheSortedSamples() {
        Times times = new Times();
        IntStream.range(0, 200).forEach(sample -> times.add(200 - sample));
        assertThat(List.of(
                        times.mean(),
                        times.median(),
                        times.quantile(0.99),
                        times.most(),
                        times.warm().most()))
                .containsExactly(100.5, 101.0, 198.0, 200.0, 100.0);
    }

    @Test
    void aTimeHasThreeDigitsAndItsUnit() {
        assertThat(List.of(Rows.time(0.91234), Rows.time(172.4), Rows.time(13_049)))
                .containsExactly("0.912 ms", "172 ms", "13 s");
    }

    @Test
    void aGeneratedParkLoadsWithAsManyDevicesAndStepsAsWereAskedFor() throws IOException {
        try (Bench bench = new Bench()) {
            Park park = Bench.load(bench.generated(34, 48), Purpose.RUN, Map.of())
                    .study()
                    .park();
            assertThat(park.devices()).hasSize(34);
            assertThat(park.timeline().steps()).isEqualTo(48);
        }
    }

    @Test
    void theParksWithEnginesLoadAndHaveTheirLoadsForecastWhereTheySaySo() throws IOException {
        try (Bench bench = new Bench()) {
            Engines engines = new Engines(Path.of(".."), bench);
            Study week =
                    Bench.load(engines.forecastWeek(), Purpose.RUN, Map.of()).study();
            assertThat(week.series().series().stream().filter(Series::isUncertain))
                    .hasSize(2);
            assertThat(week.park().devices().stream().mapToInt(Device::controls).max())
                    .hasValue(3);
            assertThat(Bench.load(engines.year(), Purpose.PLAN, Map.of())
                            .study()
                            .park()
                            .timeline()
                            .steps())
                    .isEqualTo(8760);
            assertThat(Bench.load(engines.week(), Purpose.RUN, Map.of())
                            .study()
                            .park()
                            .timeline()
                            .steps())
                    .isEqualTo(336);
        }
    }
}
