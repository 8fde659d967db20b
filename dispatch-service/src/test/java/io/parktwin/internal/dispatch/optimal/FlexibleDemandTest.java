package io.parktwin.internal.dispatch.optimal;

import static org.assertj.core.api.Assertions.assertThat;

import io.parktwin.internal.core.park.Study;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.core.testing.RecordedRun;
import io.parktwin.internal.dispatch.rules.RuleBasedController;
import io.parktwin.internal.dispatch.testing.Runs;
import io.parktwin.internal.files.testing.ParkFolder;
import io.parktwin.internal.files.testing.ParkFolderTest;
import java.time.LocalDate;
import java.util.DoubleSummaryStatistics;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Fleets, shiftable loads and buildings, on cases that can be worked out by hand. */
class FlexibleDemandTest extends ParkFolderTest {
    private static final String GRID = """
        devices:
          grid: {type: grid, bus: electricity, import: {price: {values: [0.3, 0.1, 0.4, 0.15, 0.2, 0.5]}}}
        """;
    private static final String CARS =
            GRID + "  cars: {type: ev_fleet, charger_kw: 10, chargers: 20, sessions: {file: cars.csv}%s}\n";

    private Study sixHours(String body) {
        return ParkFolder.study(parks.hourly(6, body));
    }

    private static RecordedRun run(String strategy, Study study) {
        return switch (strategy) {
            case "dispatch" -> RecordedRun.of(study, new WholePeriodDispatch(study));
            case "rules" -> RecordedRun.of(study, new RuleBasedController(study.park()));
            default -> Runs.simulate(study);
        };
    }

    private static double[] drawnKw(RecordedRun run) {
        return run.steps().stream()
                .mapToDouble(step ->
                        -step.entries().get(step.entries().size() - 1).flow().kw()[0])
                .toArray();
    }

    private void cars(String... rows) {
        parks.write(
                "cars.csv",
                "arrival,departure,stated_departure,energy_kwh\n"
                        + String.join("\n", rows).replaceAll("(\\d\\d:\\d\\d)", "2025-01-01 $1"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"dispatch", "simulate"})
    void aCarTakesTheCheapestHoursOfItsStayForAsLongAsItIsPluggedIn(String strategy) {
        cars("01:30,05:00,05:00,17");
        assertThat(drawnKw(run(strategy, sixHours(CARS.formatted("")))))
                .containsExactly(new double[] {0, 5, 0, 10, 2, 0}, CLOSE);
    }

    @Test
    void theRulesChargeAtOnceWithinTheFleetsLimitAndWhatIsDueFirst() {
        cars("00:00,06:00,06:00,20", "00:00,01:00,01:00,10");
        RecordedRun run = run("rules", sixHours(CARS.formatted(", max_kw: 12")));
        assertThat(drawnKw(run)).containsExactly(new double[] {12, 10, 8, 0, 0, 0}, CLOSE);
        assertThat(run.totalCost()).isCloseTo(3.6 + 1 + 3.2, CLOSE);
    }

    @Test
    void aCarNeedsNoMoreThanItsStayAllowsAndWhatALimitDeniesItIsUnserved() {
        cars("00:00,02:00,02:00,50");
        assertThat(run("dispatch", sixHours(CARS.formatted(""))).totalCost()).isCloseTo(3 + 1, CLOSE);
        Study limited = sixHours(CARS.formatted(", max_kw: 6"));
        assertThat(run("dispatch", limited).totalCost())
                .isCloseTo(0.6 * 4 + 8 * limited.park().unservedPrice(), CLOSE);
    }

    @Test
    void theDispatcherKnowsOnlyTheStatedDepartureAndWhatAnEarlyCarMissesIsBilledAsIfBought() {
        cars("00:00,01:00,05:00,10");
        RecordedRun run = run("simulate", sixHours(CARS.formatted("")));
        assertThat(drawnKw(run)).containsOnly(new double[] {0}, CLOSE);
        assertThat(run.steps().get(0).states().get(1).missedKwh()).isCloseTo(10, CLOSE);
        assertThat(run.totalCost()).isCloseTo(3, CLOSE);
    }

    @Test
    void whereCarsHaveOftenLeftEarlyTheNextIsChargedAtOnce() {
        parks.write(
                "cars.csv",
                "arrival,departure,stated_departure,energy_kwh\n"
                        + IntStream.rangeClosed(10, 29)
                                .mapToObj(day -> "2024-12-@ 00:00,2024-12-@ 0%d:00,2024-12-@ 05:00,10\n"
                                        .formatted(day % 2 == 0 ? 1 : 5)
                                        .replace("@", "" + day)
                                        .replace("01:00", "00:50"))
                                .collect(Collectors.joining())
                        + "2025-01-01 00:00,2025-01-01 01:00,2025-01-01 05:00,10\n");
        assertThat(drawnKw(run("simulate", sixHours(CARS.formatted(""))))[0]).isCloseTo(10, CLOSE);
    }

    @Test
    void aCarThatIsThereAsThePeriodBeginsNeedsTheShareThatTheRestOfItsStayHas() {
        parks.write("cars.csv", "arrival,departure,energy_kwh\n2024-12-31 21:00,2025-01-01 01:00,40\n");
        assertThat(drawnKw(run("simulate", sixHours(CARS.formatted("")))))
                .containsExactly(new double[] {10, 0, 0, 0, 0, 0}, CLOSE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"dispatch", "simulate"})
    void aShiftableLoadSplitsItsEnergyAndARunDoesNot(String strategy) {
        String pump = GRID
                + "  pump: {type: shiftable_load, max_kw: 10, energy_kwh: 15, hours: \"00:00-06:00\", uninterrupted: %s}\n";
        assertThat(drawnKw(run(strategy, sixHours(pump.formatted(false)))))
                .containsExactly(new double[] {0, 10, 0, 5, 0, 0}, CLOSE);
        assertThat(drawnKw(run(strategy, sixHours(pump.formatted(true)))))
                .containsExactly(new double[] {0, 0, 0, 10, 5, 0}, CLOSE);
        assertThat(drawnKw(run("rules", sixHours(pump.formatted(true)))))
                .containsExactly(new double[] {10, 5, 0, 0, 0, 0}, CLOSE);
    }

    private static final String HALL = """
        devices:
          grid: {type: grid, bus: %s, import: {price: {daily: [0.1, 0.4]}}}
          hall: {type: building, bus: %1$s, capacity_kwh_per_k: 100, loss_kw_per_k: 2, outdoor_c: %s, min_c: %s, max_c: 23, max_kw: 150}
        """;

    private static DoubleSummaryStatistics celsius(RecordedRun run) {
        return run.steps().stream()
                .mapToDouble(step -> ((State.Temperature) step.states().get(1)).celsius())
                .summaryStatistics();
    }

    @ParameterizedTest
    @ValueSource(strings = {"heat 5", "cooling 38"})
    void aBuildingStoresCheapEnergyWithinItsBandAndTheRulesHoldItsEdge(String busAndOutdoors) {
        Study study = ParkFolder.study(parks.hourly(
                24,
                HALL.formatted(busAndOutdoors.split(" ", -1)[0], busAndOutdoors.split(" ", -1)[1], 20)));
        RecordedRun rules = run("rules", study);
        assertThat(drawnKw(rules)).containsOnly(new double[] {30}, CLOSE);
        RecordedRun best = run("dispatch", study);
        assertThat(best.totalCost()).isLessThan(0.7 * rules.totalCost());
        assertThat(new double[] {celsius(best).getMin(), celsius(best).getMax()})
                .containsExactly(new double[] {20, 23}, CLOSE);
        assertThat(run("simulate", study).totalCost()).isCloseTo(best.totalCost(), CLOSE);
    }

    @Test
    void theRulesWarmABuildingInTimeForTheMorning() {
        RecordedRun run = run(
                "rules", ParkFolder.study(parks.hourly(48, HALL.formatted("heat", 5, "{daily: [17, 17, 20, 20]}"))));
        assertThat(run.steps()).allMatch(step -> step.balances().get(0).unservedKw() == 0);
    }

    @Test
    void aBandThatCrossesAndAReserveThatCannotBeKeptAreNamed() {
        assertThat(ParkFolder.errors(parks.hourly(24, HALL.formatted("heat", 5, "{daily: [17, 24]}"))))
                .contains("hall: at 2025-01-01 12:00, min_c 24 is above max_c 23");
        assertThat(ParkFolder.warnings(parks.hourly(6, GRID + """
                  battery: {type: storage, bus: electricity, capacity_kwh: 100}
                  standby: {type: outage_reserve, critical_kw: 30, duration: 4h}
                """)))
                .contains("even full stores could carry only 25.0 of its 30 kW for 4 h");
    }

    @Test
    void aBuildingThatStaysColdSaysWhy() {
        RecordedRun run = run(
                "simulate",
                ParkFolder.study(
                        parks.hourly(24, HALL.formatted("heat", -5, 20).replace("max_kw: 150", "max_kw: 20"))));

        assertThat(run.steps().get(5).balances().get(0).limits())
                .containsExactly("hall is below min_c, and draws all that it can");
    }

    @Test
    void figuresInAnotherUnitAndOddSessionsAreWarnedOf() {
        cars("01:00,05:00,05:00,17000", "01:00,05:00,05:00,17000");
        assertThat(ParkFolder.warnings(parks.hourly(6, CARS.formatted(""))))
                .contains("asks for 17000 kWh, and its stay allows 40.0", "is in the file twice");
        cars("07:00,09:00,09:00,5");
        assertThat(ParkFolder.warnings(
                        parks.hourly(6, CARS.formatted("").replace("charger_kw: 10", "charger_kw: 11000"))))
                .contains("no session falls between", "If that is in W");
        assertThat(ParkFolder.warnings(
                        parks.hourly(6, HALL.formatted("heat", 5, 68).replace("max_c: 23", "max_c: 73"))))
                .contains("Fahrenheit");
    }

    /** The cheap hours come after midnight, so a day on its own has to be taken as repeating. */
    @Test
    void vansThatStayOvernightGetThePeakThatTheirCheapHoursAreWorth() {
        parks.write(
                "cars.csv",
                "arrival,departure,energy_kwh\n"
                        + LocalDate.of(2024, 12, 1)
                                .datesUntil(LocalDate.of(2025, 1, 8))
                                .flatMap(date -> IntStream.range(0, 6)
                                        .mapToObj(van ->
                                                "%s 18:00,%s 06:00,%d\n".formatted(date, date.plusDays(1), 40 + van)))
                                .collect(Collectors.joining()));
        Study study = ParkFolder.study(parks.hourly(
                156,
                CARS.formatted("")
                        .replace(
                                "price: {values: [0.3, 0.1, 0.4, 0.15, 0.2, 0.5]}",
                                "price: {daily: [0.1, 0.3, 0.3, 0.3]}, demand_charge_per_kw: 4")));

        assertThat(run("simulate", study).totalCost())
                .isLessThan(1.03 * run("dispatch", study).totalCost());
    }

    @Test
    void mistakesAreNamed() {
        cars("03:00,02:00,04:00,5");
        assertThat(ParkFolder.errors(parks.hourly(6, CARS.formatted("") + """
          pump: {type: shiftable_load, max_kw: 10, energy_kwh: 90, hours: "22:00-06:00"}
          hall: {type: building, capacity_kwh_per_k: 1, loss_kw_per_k: 1, outdoor_c: 5, min_c: 24, max_c: 20, max_kw: 9}
          standby: {type: outage_reserve, critical_kw: 5, duration: 1h, also_fails: gird}
        """)))
                .contains(
                        "park.yaml:8: cars: the session on line 2 of cars.csv leaves before it arrives",
                        "park.yaml:9: pump: at max_kw its window holds only 80 kWh",
                        "park.yaml:10: hall: min_c 24 is above max_c 20",
                        "the bus heat has this load and no supply",
                        "there is no grid gird");
    }
}
