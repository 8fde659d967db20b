package io.parktwin.internal.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.parktwin.internal.core.live.LiveOptions;
import io.parktwin.internal.core.physics.Physics;
import io.parktwin.internal.core.step.DeviceModel;
import io.parktwin.internal.core.step.Monitor;
import io.parktwin.internal.dispatch.optimal.Controllers;
import io.parktwin.internal.files.parkfile.LoadedPark;
import io.parktwin.internal.files.parkfile.Overrides;
import io.parktwin.internal.files.parkfile.ParkFile;
import io.parktwin.internal.files.parkfile.Purpose;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The twin's steps, on a clock that the test moves. */
class TwinTest {
    private static final long START = Instant.parse("2025-01-01T00:00:00Z").toEpochMilli();
    private static final int BATTERY = 2;
    private static final String PARK = """
            format: 1
            timezone: UTC
            step: 5min
            start: 2025-01-01
            end: 2025-01-02
            devices:
              grid: {type: grid, bus: electricity, import: {price: {daily: [0.1, 0.2, 0.5, 0.5]}}}
              works: {type: load, bus: electricity, demand: 200}
              battery: {type: storage, bus: electricity, capacity_kwh: 200, charge_kw: 100, discharge_kw: 100}
            meters:
              level: {device: battery, level: true}
            """;

    @TempDir
    Path folder;

    private Twin twin() {
        LoadedPark loaded = ParkFile.load(
                folder.resolve("park.yaml"),
                PARK,
                new Overrides(null, null, null, null, null, null, null, null, Purpose.PLAY),
                Map.of());
        LivePark live = LivePark.of(
                "park.yaml",
                loaded.study(),
                loaded.field(),
                false,
                new LiveOptions(60, false, true, PARK),
                loaded.later());
        List<DeviceModel> models = DeviceModel.of(live.study(), Map.of());
        Monitor quiet = new Monitor() {};
        return new Twin(
                live,
                0,
                Physics.initialStates(live.park()),
                Optional.empty(),
                step -> step.openRequests()
                        .forEach(request ->
                                step.accept(models.get(request.device()).answer(request))),
                Controllers.solver(live.park(), quiet),
                quiet);
    }

    private static ProcessImage at(long seconds, double... values) {
        return new ProcessImage(0, START + 1000 * seconds, values, List.of());
    }

    private static double settledKw(Twin twin) {
        return twin.settle(at(300, Double.NaN, Double.NaN), 1)
                .entries()
                .get(BATTERY)
                .flow()
                .kw()[0];
    }

    @Test
    void anotherControllersSetPointsAreClampedBeforeTheyAreAveraged() {
        try (Twin twin = twin()) {
            twin.decide(at(0, Double.NaN, -50));
            twin.decide(at(100, Double.NaN, 9999));
            twin.decide(at(180, Double.NaN, -50));
            assertThat(settledKw(twin)).isCloseTo(-10, within(1e-9));
        }
    }

    @Test
    void aFirstSetPointCountsFromWhenItCame() {
        try (Twin twin = twin()) {
            twin.decide(at(0, Double.NaN, Double.NaN));
            double byRules = twin.status(at(1, Double.NaN, Double.NaN))
                    .modelled()
                    .get(BATTERY)
                    .kw()[0];
            twin.decide(at(270, Double.NaN, -50));
            assertThat(twin.status(at(270, Double.NaN, -50)).levelKwh()[BATTERY])
                    .isCloseTo(100 - byRules * 270 / 3600, within(1e-6));
            assertThat(settledKw(twin)).isCloseTo(0.9 * byRules - 5, within(1e-9));
        }
    }

    @Test
    void aStoreThatItsMeterShowsEmptyOrFullStopsWithinTheStep() {
        try (Twin twin = twin()) {
            twin.decide(at(0, 100, -80));
            assertThat(twin.status(at(10, 199, -80)).modelled().get(BATTERY).kw())
                    .containsExactly(-80);
            assertThat(twin.status(at(20, 200, -80)).modelled().get(BATTERY).kw()[0])
                    .isZero();
            twin.decide(at(30, 200, 80));
            assertThat(twin.status(at(40, 200, 80)).modelled().get(BATTERY).kw())
                    .containsExactly(80);
            assertThat(twin.status(at(50, 0, 80)).modelled().get(BATTERY).kw()[0])
                    .isZero();
        }
    }
}
