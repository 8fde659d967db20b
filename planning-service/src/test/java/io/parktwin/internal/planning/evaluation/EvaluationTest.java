package io.parktwin.internal.planning.evaluation;

import static io.parktwin.internal.files.testing.TestOverrides.overriding;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.parktwin.internal.core.control.Decision;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.park.Study;
import io.parktwin.internal.core.series.Foresight;
import io.parktwin.internal.core.testing.Checkout;
import io.parktwin.internal.core.testing.RecordedRun;
import io.parktwin.internal.core.time.Durations;
import io.parktwin.internal.dispatch.testing.Runs;
import io.parktwin.internal.files.parkfile.LoadedPark;
import io.parktwin.internal.files.parkfile.Purpose;
import io.parktwin.internal.files.testing.ParkFolder;
import io.parktwin.internal.files.testing.ParkFolderTest;
import io.parktwin.internal.files.testing.SmallSite;
import io.parktwin.internal.files.testing.TestOverrides;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What a run cost against perfect foresight, and which cause gets the blame. */
class EvaluationTest extends ParkFolderTest {
    @BeforeEach
    void writeData() {
        SmallSite.writeData(parks, 36, 1);
    }

    private static Study lastWeek(Path park, TestOverrides overrides) {
        return ParkFolder.study(park, overrides.from("2025-01-30"));
    }

    private static RecordedRun simulate(Path park, TestOverrides overrides) {
        return Runs.simulate(lastWeek(park, overrides));
    }

    private static RecordedRun simulate(Path park) {
        return simulate(park, overriding());
    }

    private Evaluation evaluate(RecordedRun run) {
        return evaluate(run, 0, run.steps().size());
    }

    /** Some steps of a run of the folder's park. Hindsight sees one horizon past them. */
    private Evaluation evaluate(RecordedRun run, int from, int to) {
        Park park = run.study().park();
        int seen = Math.min(
                run.steps().size(),
                to
                        + park.timeline()
                                .stepsIn(Math.max(Durations.DAY, park.dispatch().horizonSeconds())));
        Operation operation = new Operation(
                run.study(),
                run.basis() == Decision.Basis.RULES ? Operation.Operator.RULES : Operation.Operator.DISPATCHER,
                from,
                to,
                run.statesBefore(from),
                new Operation.Sequel(seen, run.statesBefore(seen)),
                listener -> run.steps().subList(from, to).forEach(listener::settled),
                step -> run.schedules().stream()
                        .filter(schedule -> schedule.outlook().firstStep() <= step)
                        .reduce((earlier, later) -> later),
                List.of());
        return addingUp(
                Evaluation.of(operation, ParkFolder.load(folder).planning().convertibility()));
    }

    private static Evaluation measured(Path park) {
        LoadedPark loaded = ParkFolder.load(park, overriding().purpose(Purpose.EVALUATE));
        return addingUp(Evaluation.of(
                Operation.measured(loaded.study(), loaded.measured()),
                loaded.planning().convertibility()));
    }

    /** The causes of every evaluation have to add up to its gap, as a whole and on each day. */
    private static Evaluation addingUp(Evaluation result) {
        assertThat(result.causes().stream().mapToDouble(Cause::total).sum()).isCloseTo(result.gap(), CLOSE);
        IntStream.range(0, result.days().size())
                .forEach(day -> assertThat(result.causes().stream()
                                .mapToDouble(cause -> cause.byDay()[day])
                                .sum())
                        .isCloseTo(result.days().get(day).gap(), CLOSE));
        return result;
    }

    private static Cause cause(Evaluation result, String name) {
        return result.causes().stream()
                .filter(cause -> cause.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void aSpoiledForecastGetsTheBlame() {
        Path park = SmallSite.park(parks, "{file: site.csv, column: spoiled}", "perfect", "", "");
        parks.write(
                "park.yaml",
                Checkout.read(park)
                        .replace(
                                "power, forecast: perfect",
                                "power, forecast: {file: site.csv, column: power, scale: 1.001}"));
        Evaluation result = evaluate(simulate(park));
        assertThat(cause(result, "power").total()).isCloseTo(0, within(0.05 * result.gap()));
        assertThat(result.gap()).isGreaterThan(5);
        assertThat(cause(result, "warmth").total()).isGreaterThan(0.9 * result.gap());
    }

    @Test
    void anOutageGetsTheBlameOnItsDay() {
        RecordedRun run = simulate(
                SmallSite.park(
                        parks,
                        "perfect",
                        "perfect",
                        ", outages: [{from: 2025-02-02T16:00, to: 2025-02-03T02:00, known: false}]",
                        ""),
                overriding().horizon("48h"));
        Evaluation result = evaluate(run);
        assertThat(cause(result, "outages").total()).isGreaterThan(5).isGreaterThan(0.9 * result.gap());
        assertThat(cause(result, "outages").byDay()[0]).isCloseTo(0, CLOSE);

        Evaluation day = evaluate(run, 3 * 24, 4 * 24);
        assertThat(day.park().timeline().steps()).isEqualTo(24);
        assertThat(day.sum(Evaluation.Day::realized).total())
                .isEqualTo(result.days().get(3).realized().total());
        assertThat(cause(day, "outages").total()).isGreaterThan(0.9 * day.gap());
        assertThat(day.sum(Evaluation.Day::planned).total())
                .isLessThan(day.sum(Evaluation.Day::realized).total() - 5);
    }

    @Test
    void aDeviceThatStraysGetsTheBlame() {
        Evaluation result = evaluate(simulate(SmallSite.park(parks, "perfect", "perfect", ", actual: {cop: 2.4}", "")));
        assertThat(cause(result, "devices").total()).isGreaterThan(50).isGreaterThan(0.95 * result.gap());
    }

    @Test
    void aShortHorizonAndTheRulesGetTheBlame() {
        Path park = SmallSite.park(parks, "learned", "learned", ", ramp_kw_per_h: 10", "");
        Evaluation myopic = evaluate(
                Runs.simulate(lastWeek(park, overriding().horizon("2h")).forecastBy(new Foresight.Known())));
        assertThat(cause(myopic, "horizon").total()).isGreaterThan(50).isCloseTo(myopic.gap(), CLOSE);
        assertThat(myopic.forecasts().stream()
                        .filter(test -> test.series().equals("power"))
                        .findFirst()
                        .orElseThrow()
                        .errors()
                        .mae())
                .isZero();
        Evaluation rules = evaluate(simulate(park, overriding().strategy("rules")));
        assertThat(cause(rules, "rules").total()).isGreaterThan(0.9 * rules.gap());
    }

    @Test
    void aParkThatWeNeverRanIsJudgedByItsMeters() {
        parks.write("meters.csv", "time,load,fuel,meter\n2025-01-01 00:00,90,100,10\n2025-01-01 01:00,90,50,26\n");
        Evaluation result = measured(parks.hourly(2, """
                devices:
                  grid: {type: grid, bus: electricity, import: {price: 0.3, co2_kg: 0.5}, measured: {electricity: {file: meters.csv, column: meter}}}
                  gas: {type: grid, bus: gas, import: {price: 0.2}}
                  pv: {type: source, bus: electricity, capacity_kw: 10, availability: {values: [1, 0]}}
                  works: {type: load, bus: electricity, demand: {values: [20, 10]}}
                  halls: {type: load, bus: heat, demand: {file: meters.csv, column: load, forecast: {values: [80, 80]}}}
                  boiler: {type: boiler, efficiency: 0.9, capacity_kw: 100, measured: {gas: {file: meters.csv, column: fuel}}}
                  pump: {type: heat_pump, cop: 3, capacity_kw: 100, measured: {heat: {values: [0, 45]}}}
                """));
        assertThat(result.sum(Evaluation.Day::realized).total()).isCloseTo(0.2 * 150 + 0.3 * 36, CLOSE);
        assertThat(result.sum(Evaluation.Day::perfect).total()).isCloseTo(0.3 * (20 + 60), CLOSE);
        assertThat(result.sum(Evaluation.Day::planned).total()).isCloseTo(0.3 * (20 + 160 / 3.0), CLOSE);
        assertThat(cause(result, "operation").total()).isCloseTo(result.gap(), CLOSE);
        assertThat(result.forecasts()).hasSize(1);
        assertThat(result.indicators().figures().get("unexplained_kwh")).isCloseTo(1, CLOSE);
        assertThat(result.indicators().figures().get("efficiency")).isCloseTo(210 / (150 + 2.6 * 36), CLOSE);
        assertThat(result.indicators().figures().get("grid_integration")).isCloseTo(36 / 30.0, CLOSE);
        assertThat(result.indicators().figures().get("renewable_index")).isCloseTo(10 / 30.0, CLOSE);
        assertThat(result.indicators().figures().get("renewable_share")).isCloseTo((26 + 30) / (2.6 * 30 + 180), CLOSE);
        assertThat(result.indicators().figures().get("import_fluctuation_kw")).isCloseTo(16 / Math.sqrt(2), CLOSE);
        assertThat(result.convertibility()).isCloseTo(200 / 110.0, CLOSE);
        assertThat(result.indicators().coupling().get("heat").get("gas")).isCloseTo(0.9, CLOSE);
        assertThat(result.indicators().lossesKwh().get("boiler")).isCloseTo(15, CLOSE);
    }

    @Test
    void unitsInDifferentModesAreBothCounted() {
        Evaluation result = measured(parks.hourly(1, """
   devices:
     grid: {type: grid, bus: electricity, import: {price: 1}}
     halls: {type: load, bus: heat, demand: 30}
     racks: {type: load, bus: cooling, demand: 40}
     pumps: {type: heat_pump, reversible: true, cop: 3, cooling_cop: 4, capacity_kw: 50, units: 2, measured: {heat: 30, cooling: 40}}
   """));
        assertThat(result.sum(Evaluation.Day::realized).total()).isCloseTo(20, CLOSE);
        assertThat(result.indicators().figures().get("unexplained_kwh")).isCloseTo(0, CLOSE);
    }

    @Test
    void aQuotaIsCarriedOverLikeAStore() {
        RecordedRun run = Runs.simulate(parks.hourly(96, """
   devices:
     grid: {type: grid, bus: electricity, import: {price: 0.3}}
     gas: {type: grid, bus: gas, import: {price: 0.05}}
     cap: {type: quota, grid: gas, kwh_per_year: 4000}
     halls: {type: load, bus: heat, demand: {schedule: [{days: wed-thu, value: 20}, {value: 100}]}}
     boiler: {type: boiler, efficiency: 1, capacity_kw: 200}
     heater: {type: electric_heater, efficiency: 1, capacity_kw: 200}
   """));
        for (Evaluation result : List.of(evaluate(run), evaluate(run, 0, 24))) {
            assertThat(result.days()).allMatch(day -> Math.abs(day.gap()) < 1e-4);
        }
    }
}
