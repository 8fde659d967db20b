package io.parktwin.internal.files.catalogue;

import static org.assertj.core.api.Assertions.assertThat;

import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.Generator;
import io.parktwin.internal.core.park.Study;
import io.parktwin.internal.files.testing.ParkFolder;
import io.parktwin.internal.files.testing.ParkFolderTest;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What PV and wind turbines make of the weather. */
class SunAndWindTest extends ParkFolderTest {
    private static final String GRIDS = """
            devices:
              grid: {type: grid, bus: electricity, import: {price: 1}, export: {}}
              gas: {type: grid, bus: gas, import: {price: 0.1}}
            """;

    private double[] availability(int steps, String device) {
        return availableKw(
                parks.hourly(steps, GRIDS + "  it: {capacity_kw: 100, curtailable: false, " + device + "}"), "it");
    }

    private static double[] availableKw(Path park, String name) {
        Study study = ParkFolder.study(park);
        Generator device = study.park().devices().stream()
                .filter(one -> one.name().equals(name))
                .findFirst()
                .flatMap(Device::asGenerator)
                .orElseThrow();
        return study.series().moments(0, study.park().timeline().steps()).stream()
                .mapToDouble(device::availableKw)
                .toArray();
    }

    @Test
    void pvLosesPowerWithHeat() {
        assertThat(
                        availability(
                                3,
                                "type: pv, irradiance: {values: [1000, 1000, 500]}, temperature: {values: [25, 35, 25]}, losses: 0.05, noct_c: 20, temperature_coefficient: -0.005"))
                .containsExactly(new double[] {95, 95 * 0.95, 47.5}, CLOSE);
        assertThat(availability(1, "type: pv, irradiance: 800, temperature: 20"))
                .containsExactly(new double[] {80 * 0.88 * (1 - 0.004 * 20)}, CLOSE);
    }

    @Test
    void anEastWallGetsTheMorningAndAWestWallTheAfternoon() {
        Path park = parks.hourly(
                24,
                "latitude: -30\nlongitude: 0\n" + GRIDS
                        + Stream.of(90, 270)
                                .map(azimuth -> "  to" + azimuth
                                        + ": {type: pv, capacity_kw: 1, curtailable: false, tilt_deg: 90, azimuth_deg: "
                                        + azimuth + ", irradiance: {daily: [0, 600, 600, 0]}}\n")
                                .collect(Collectors.joining()));
        double[] east = availableKw(park, "to90");
        double[] west = availableKw(park, "to270");
        assertThat(east[8]).isGreaterThan(2 * west[8]);
        assertThat(west[15]).isGreaterThan(2 * east[15]);
    }

    @Test
    void windFollowsItsFormulaOrTheMakersCurveAtHubHeight() {
        assertThat(availability(4, "type: wind_turbine, wind_speed: {values: [2, 6, 20, 26]}"))
                .containsExactly(new double[] {0, 100 * 189.0 / 1701, 100, 0}, CLOSE);
        assertThat(
                        availability(
                                3,
                                "type: wind_turbine, wind_speed: {values: [1, 3, 11]}, hub_height_m: 40, measured_at_m: 10, shear: 0.5, power_curve: [[4, 0], [8, 500], [20, 500]]"))
                .containsExactly(new double[] {0, 50, 0}, CLOSE);
    }
}
