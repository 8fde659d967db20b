package io.parktwin.internal.files.table;

import static org.assertj.core.api.Assertions.assertThat;

import io.parktwin.internal.files.parkfile.LoadedPark;
import io.parktwin.internal.files.series.SeriesNote;
import io.parktwin.internal.files.testing.ParkFolder;
import io.parktwin.internal.files.testing.ParkFolderTest;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A unit or a zone that a file states is used, or contradicted aloud. In the texts, ¶ is a line's end. */
class StatedInFilesTest extends ParkFolderTest {
    private LoadedPark load(String header, int month, String value, String devices) {
        parks.write(
                "a.csv",
                header.replace("¶", "\n")
                        + IntStream.range(0, 4)
                                .mapToObj(i -> "\n" + LocalDateTime.of(2024, month, 13, 12, 15 * i) + "," + value)
                                .collect(Collectors.joining()));
        return ParkFolder.load(parks.write(
                "park.yaml", "{format: 1, timezone: Europe/Berlin, step: 15min, devices: {" + devices + "}}"));
    }

    private static String demand(String keys) {
        return "grid: {type: grid, bus: gas, import: {}}, load: {type: load, bus: gas, demand: {file: a.csv, "
                + Objects.toString(keys, "") + "}}";
    }

    private static void assertWarns(LoadedPark loaded, String warning) {
        assertThat(ParkFolder.warnings(loaded))
                .contains(Objects.toString(warning, ""))
                .hasLineCount(warning == null ? 0 : 1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Unit:,MWh¶time,load                  | 25     |           | 25   | line 1 of the file says MWh, but the series has no unit
            // all values in Wh¶time,load        | 25     |           | 25   | Add unit: Wh
            2. load: of the site (MWh)¶time,load | 25     |           | 25   | Add unit: MWh
            Plant size,5,MW¶time,load            | 25     |           | 25   |
            time,load,unit                       | 25,kWh |           | 100  |
            time,load,unit                       | 25,kWh | scale: -1 | -100 |
            time,load,unit                       | 25,kWh | unit: kW  | 25   | write unit: kWh
            time,load                            | 25 MW  | scale: 2  | 50   | only a scale
            time,load (万kW)                      | 25     |           | 25   | Add unit: kW and scale: 10000
            time,load [m³]                       | 25     |           | 25   | heating_value_kwh_per_m3
            time,load (kilowatt-hours)           | 25     |           | 25   | Add unit: kWh
            time,load (kvarh)                    | 25     |           | 25   | active power
            """)
    void aPowersUnit(String header, String value, String keys, double kw, String warning) {
        LoadedPark loaded = load(header, 3, value, demand(keys).replace("import: {}", "import: {}, export: {}"));
        assertThat(loaded.series().get(0).mean()).isEqualTo(kw);
        assertWarns(loaded, warning);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Price [EUR/MWh] | 1    |               | scale: 0.001
            Price [EUR/MWh] | 1000 |               |
            Price [EUR/MWh] | 1    | scale: 0.0012 |
            Price [EUR/MWh] | 1000 | scale: 0.001  | scale: 1.
            Preis in ct/kWh | 1    |               | scale: 0.01
            Preis in ct/kWh | 1    | scale: 1      |
            Price ($/kWh)   | 1    |               |
            """)
    void aPricesUnit(String title, int billingKwh, String keys, String warning) {
        assertWarns(
                load(
                        "time," + title,
                        3,
                        "30",
                        "grid: {type: grid, bus: gas, billing_unit_kwh: " + billingKwh
                                + ", import: {price: {file: a.csv, " + Objects.toString(keys, "")
                                + "}}}, load: {type: load, bus: gas, demand: 1}"),
                warning);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            wind (km/h) | 36     | wind_turbine, capacity_kw: 1, wind_speed         | 10
            wind_mph    | 10     | wind_turbine, capacity_kw: 1, wind_speed         | 4.4704
            wind¶,kn    | 18     | wind_turbine, capacity_kw: 1, wind_speed         | 9.26
            air [°F]    | 50     | pv, capacity_kw: 1, irradiance: 500, temperature | 10
            air (K)     | 283.15 | pv, capacity_kw: 1, irradiance: 500, temperature | 10
            sun¶,Wh m-2 | 100    | pv, capacity_kw: 1, temperature: 20, irradiance  | 400
            sun (Wh/m²) | 100    | pv, capacity_kw: 1, temperature: 20, irradiance  | 400
            """)
    void weatherIsConverted(String title, String value, String device, double expected) {
        LoadedPark loaded = load(
                "time," + title,
                3,
                value,
                "vent: {type: vent, bus: electricity}, plant: {type: " + device + ": {file: a.csv}}");
        assertThat(loaded.series().get(0).mean()).isCloseTo(expected, CLOSE);
        assertThat(loaded.series().get(0).unit()).isNotEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Time zone:,America/New_York¶time,kw         | 7 |                        | 18:00 |
            Zeitzone: UTC¶time,kw                       | 7 |                        | 14:00 |
            site,timezone¶A,UTC+02:00¶¶time,kw          | 1 |                        | 11:00 |
            Time reference: Universal time (UT)¶time,kw | 7 |                        | 14:00 |
            TimeUTC,kw                                  | 1 |                        | 13:00 |
            time,kw¶UTC,kW                              | 1 |                        | 13:00 |
            Export time: 2024-08-01 10:00 UTC¶time,kw   | 7 |                        | 12:00 |
            time (UTC),kw                               | 7 | timezone: Europe/Paris | 12:00 | remove timezone
            time (CET),kw                               | 1 |                        | 12:00 |
            time (CET),kw                               | 7 |                        | 12:00 | timezone: "+01:00"
            Time zone: (UTC+01:00) Amsterdam¶time,kw    | 7 |                        | 12:00 | timezone: "+01:00"
            time (EST),kw                               | 1 |                        | 18:00 | at -05:00 all year
            """)
    void aZone(String header, int month, String keys, String start, String warning) {
        LoadedPark loaded = load(header, month, "25", demand(keys));
        assertThat(loaded.study().park().timeline().clock(0)).endsWith(start);
        assertWarns(loaded, warning);
    }

    @Test
    void openMeteoIsAWeatherFileWhoseSunlightIsOfTheHourBefore() {
        parks.write("a.csv", """
                latitude,longitude,elevation,utc_offset_seconds,timezone,timezone_abbreviation
                48.0,11.0,500.0,7200,Europe/Berlin,GMT+2

                time,temperature_2m (°F),shortwave_radiation (W/m²),wind_speed_10m (km/h),wind_speed_100m (km/h)
                2025-06-02T10:00,50,100,1,36
                2025-06-02T11:00,59,200,1,36
                2025-06-02T12:00,68,300,1,36
                """);
        parks.write("a.json", """
                {"latitude": 48.0, "longitude": 11.0, "utc_offset_seconds": 7200, "timezone": "Europe/Berlin",
                 "hourly_units": {"time": "iso8601", "temperature_2m": "°C", "shortwave_radiation": "W/m²", "wind_speed_100m": "m/s"},
                 "hourly": {"time": ["2025-06-02T10:00", "2025-06-02T11:00", "2025-06-02T12:00"], "temperature_2m": [10, 15, 20],
                  "shortwave_radiation": [100, 200, 300], "wind_speed_100m": [10, 10, 10]}}
                """);
        for (String file : List.of("a.csv", "a.json")) {
            LoadedPark loaded = ParkFolder.load(
                    parks.write(
                            "park.yaml",
                            "{format: 1, timezone: UTC, step: 1h, weather: " + file
                                    + ", devices: {vent: {type: vent, bus: electricity}, roof: {type: pv, capacity_kw: 1}, mill: {type: wind_turbine, hub_height_m: 100, power_curve: [[0, 0], [20, 1]]}}}"));
            Map<String, double[]> series = loaded.series().stream()
                    .collect(Collectors.toMap(
                            SeriesNote::name, note -> note.series().values()));
            assertThat(loaded.study().park().timeline().clock(0)).isEqualTo("2025-06-02 08:00");
            assertThat(series.get("weather.ghi")).containsExactly(200, 300, 300);
            assertThat(series.get("weather.temperature")).containsExactly(new double[] {10, 15, 20}, CLOSE);
            assertThat(series.get("mill.availability")).containsExactly(new double[] {0.5, 0.5, 0.5}, CLOSE);
        }
    }
}
