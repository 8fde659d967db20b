package io.parktwin.internal.files.table;

import static io.parktwin.internal.files.testing.ParkFolder.warnings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.parktwin.internal.core.series.Series;
import io.parktwin.internal.core.testing.Checkout;
import io.parktwin.internal.files.parkfile.LoadedPark;
import io.parktwin.internal.files.testing.ParkFolder;
import io.parktwin.internal.files.testing.ParkFolderTest;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files as their publishers made them, read with no settings but the column's name. */
class RealFilesTest extends ParkFolderTest {
    private Series read(String settings, String file, String keys) {
        return ParkFolder.study(parks.write(
                        "park.yaml",
                        "{format: 1, step: 1h, " + settings
                                + ", devices: {grid: {type: grid, bus: gas, import: {price: {file: '"
                                + Checkout.shared("data/" + file) + "', " + keys + "}}}}}"))
                .series()
                .series()
                .get(0);
    }

    private static DoubleStream period(Series series) {
        return Arrays.stream(series.values()).skip(series.historySteps());
    }

    @ParameterizedTest
    @CsvSource({
        "smard-2024.csv, Deutschland/Luxemburg, 689649.70, 457",
        "entsoe-fr-2020.csv, Day-ahead Price, 282872.32, 102"
    })
    void prices(String file, String column, double sum, long negative) {
        Series series = read("timezone: Europe/Berlin", "prices/" + file, "column: " + column);
        assertThat(period(series).count()).isEqualTo(8784);
        assertThat(period(series).sum()).isCloseTo(sum, within(0.005));
        assertThat(period(series).filter(price -> price < 0).count()).isEqualTo(negative);
    }

    @ParameterizedTest
    @CsvSource({
        "tmy3-greensboro.csv, America/New_York, 1566203, 14.42",
        "pvgis-tmy.csv, Europe/Rome, 1435861, 13.56",
        "pvgis-tmy.epw, Asia/Tokyo, 1435861, 13.56",
        "nsrdb-2017.csv, America/Denver, 1748852, 8.08"
    })
    void weather(String file, String zone, double ghi, double celsius) {
        String settings = "timezone: " + zone + ", start: 2017-01-01, end: 2018-01-01";
        assertThat(period(read(settings, "weather/" + file, "column: ghi")).sum())
                .isCloseTo(ghi, within(0.6));
        assertThat(period(read(settings, "weather/" + file, "column: temperature"))
                        .average()
                        .orElseThrow())
                .isCloseTo(celsius, within(0.005));
    }

    @Test
    void hourEndingRowsLandOnTheirOwnHourAndATypicalYearOnAnyYear() {
        Series leap = read(
                "timezone: Etc/GMT+5, start: 2024-01-01, end: 2025-01-01",
                "weather/tmy3-greensboro.csv",
                "column: temperature");
        Series common = read(
                "timezone: Etc/GMT+5, start: 2031-01-01, end: 2032-01-01",
                "weather/tmy3-greensboro.csv",
                "column: temperature");
        assertThat(leap.at(0)).isEqualTo(10.0);
        for (int hour = 0; hour < 24; hour++) {
            assertThat(leap.at(59 * 24 + hour)).isEqualTo(leap.at(58 * 24 + hour));
            assertThat(leap.at(60 * 24 + hour)).isEqualTo(common.at(59 * 24 + hour));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "gas-counter.csv, Total gas used, 15min, 96.993",
        "chronograf-pv-counter.csv, kWh.first_value, 1h, 622.6"
    })
    void counters(String file, String column, String step, double amount) {
        LoadedPark loaded = ParkFolder.load(parks.write(
                "park.yaml",
                "{format: 1, timezone: Europe/Amsterdam, step: " + step
                        + ", devices: {grid: {type: grid, bus: gas, import: {}},"
                        + " load: {type: load, bus: gas, demand: {file: '"
                        + Checkout.shared("data/meters/" + file)
                        + "', column: " + column + ", counter: true}}}}"));
        assertThat(period(loaded.study().series().series().get(0)).sum()
                        * loaded.study().park().timeline().stepHours())
                .isCloseTo(amount, CLOSE);
        assertThat(warnings(loaded)).doesNotContain("glitch", "new meter");
    }

    private double pvKwh(String file, String step, String keys) {
        return ParkFolder.load(parks.write(
                                "park.yaml",
                                "{format: 1, timezone: Europe/Rome, step: " + step
                                        + ", start: 2025-01-01, end: 2026-01-01, weather: '"
                                        + Checkout.shared("data/weather/" + file)
                                        + "', devices: {roof: {type: pv, capacity_kw: 1, " + keys
                                        + "}, vent: {type: vent, bus: electricity}}}"))
                        .series()
                        .stream()
                        .filter(note -> note.name().equals("roof.availability"))
                        .findFirst()
                        .orElseThrow()
                        .mean()
                * 8760;
    }

    @Test
    void bothPvgisFilesGiveTheSamePvEnergyAtAnyStep() {
        for (String keys : List.of("tilt_deg: 35", "tilt_deg: 90, azimuth_deg: 90")) {
            double kwh = pvKwh("pvgis-tmy.csv", "1h", keys);
            assertThat(pvKwh("pvgis-tmy.epw", "1h", keys)).isCloseTo(kwh, withinPercentage(0.01));
            assertThat(pvKwh("pvgis-tmy.csv", "3h", keys)).isCloseTo(kwh, withinPercentage(0.01));
        }
        assertThat(pvKwh("pvgis-tmy.csv", "1h", "tilt_deg: 35"))
                .isBetween(1.08 * pvKwh("pvgis-tmy.csv", "1h", "tilt_deg: 0"), 1600.0);
    }

    /** Each file gives global, direct and diffuse irradiance, and they agree only if the sun is where the file means. */
    @ParameterizedTest
    @ValueSource(strings = {"tmy3-greensboro.csv", "pvgis-tmy.csv", "pvgis-tmy.epw", "nsrdb-2017.csv"})
    void theSunStandsWhereTheFileHasIt(String file) {
        Function<String, Series> flat = tilt -> ParkFolder.study(parks.write(
                        "park.yaml",
                        "{format: 1, timezone: UTC, step: 1h, start: 2017-02-01, end: 2017-12-01, weather: '"
                                + Checkout.shared("data/weather/" + file)
                                + "', devices: {roof: {type: pv, capacity_kw: 1, tilt_deg: " + tilt + "}}}"))
                .series()
                .series()
                .get(0);
        double[] global = period(flat.apply("0")).toArray();
        double[] fromParts = period(flat.apply("0.001")).toArray();
        assertThat(IntStream.range(0, global.length)
                        .mapToDouble(t -> Math.abs(global[t] - fromParts[t]))
                        .sum())
                .isLessThan(0.01 * Arrays.stream(global).sum());
    }
}
