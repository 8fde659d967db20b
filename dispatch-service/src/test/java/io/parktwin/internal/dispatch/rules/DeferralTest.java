package io.parktwin.internal.dispatch.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.parktwin.internal.core.park.Study;
import io.parktwin.internal.core.testing.RecordedRun;
import io.parktwin.internal.files.testing.ParkFolder;
import io.parktwin.internal.files.testing.ParkFolderTest;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The threshold rule on cars and shiftable loads. Each case has four weeks of the same day as its past. */
class DeferralTest extends ParkFolderTest {
    private double[] drawnKw(String price, String device, String... sessions) {
        parks.write(
                "cars.csv",
                "arrival,departure,stated_departure,energy_kwh\n"
                        + LocalDate.of(2024, 12, 4)
                                .datesUntil(LocalDate.of(2025, 1, 2))
                                .flatMap(date -> Stream.of(sessions)
                                        .map(row -> row.replaceAll("(\\d\\d:\\d\\d)", date + " $1") + "\n"))
                                .collect(Collectors.joining()));
        Study study = ParkFolder.study(parks.hourly(
                24,
                "devices:\n  grid: {type: grid, bus: electricity, import: {%s}}\n  demand: {%s}\n"
                        .formatted(price, device)));
        return RecordedRun.of(study, ThresholdController.of(study.park())).steps().stream()
                .mapToDouble(step -> -step.entries().get(1).flow().kw()[0])
                .toArray();
    }

    private static final String CARS = "type: ev_fleet, charger_kw: 10, sessions: {file: cars.csv}";
    private static final String CHEAP_AFTERNOON = "price: {daily: [0.3, 0.3, 0.1, 0.3]}";

    @Test
    void carsShareTheLowestLimitThatWasEnoughInThePast() {
        double[] kw =
                drawnKw("price: 0.2, demand_charge_per_kw: 10", CARS, "08:00,16:00,16:00,20", "08:00,16:00,16:00,20");

        assertThat(Arrays.stream(kw).sum()).isCloseTo(40, within(1e-6));
        assertThat(Arrays.stream(kw).max().orElseThrow())
                .as("5 kW would do, and at once it is 20")
                .isBetween(5.0, 5.5);
    }

    @Test
    void carsWaitForCheaperHoursUnlessTheyHaveOftenLeftBeforeThem() {
        assertThat(drawnKw(CHEAP_AFTERNOON, CARS, "08:00,16:00,16:00,10")[12]).isCloseTo(10, within(1e-6));
        assertThat(drawnKw(CHEAP_AFTERNOON, CARS, "08:00,11:00,16:00,10")[8]).isCloseTo(10, within(1e-6));
    }

    @Test
    void aRunWaitsForCheaperHoursAndThenGoesOn() {
        double[] kw = drawnKw(
                CHEAP_AFTERNOON,
                "type: shiftable_load, max_kw: 10, energy_kwh: 25, hours: '06:00-20:00', uninterrupted: true");

        assertThat(Arrays.copyOfRange(kw, 11, 16)).containsExactly(new double[] {0, 10, 10, 5, 0}, within(1e-6));
    }
}
