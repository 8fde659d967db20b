package io.parktwin.internal.dispatch.formulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.parktwin.internal.core.control.Decision;
import io.parktwin.internal.core.control.Outlook;
import io.parktwin.internal.core.control.Schedule;
import io.parktwin.internal.core.ledger.UtilityBills;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.park.Study;
import io.parktwin.internal.core.physics.Physics;
import io.parktwin.internal.core.physics.SetPoint;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.core.testing.RecordedRun;
import io.parktwin.internal.dispatch.solver.LpFirst;
import io.parktwin.internal.dispatch.testing.Runs;
import io.parktwin.internal.dispatch.testing.WatchedSolver;
import io.parktwin.internal.files.testing.ParkFolder;
import io.parktwin.internal.files.testing.ParkFolderTest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Random tariffs over the turn of a year, for a site with sun and a battery. {@code -Dtariffs=1000} tries more. */
class TariffPropertiesTest extends ParkFolderTest {
    private static final int BATTERY = 3;

    static LongStream seeds() {
        return LongStream.range(0, Integer.getInteger("tariffs", 24));
    }

    private static final class Draw {
        private final Random random;

        Draw(long seed) {
            random = new Random(new Random(seed).nextLong());
        }

        String pick(String... choices) {
            return choices[random.nextInt(choices.length)];
        }

        String maybe(String text) {
            return random.nextInt(3) == 0 ? text : "";
        }

        String cents(int most) {
            return String.valueOf(random.nextInt(most) / 100.0);
        }

        String charge(boolean mayHaveContract) {
            String period = pick("day", "month", "month", "year");
            int kw = random.nextInt(40, 200);
            return "{period: " + period
                    + pick(
                            ", per_kw: " + cents(900),
                            ", tiers: [{up_to_kw: " + kw + ", per_kw: " + cents(900) + "}, {per_kw: " + cents(900)
                                    + "}]",
                            mayHaveContract
                                    ? ", per_kw: 3, contract: {kw: " + kw + ", tolerance: 0.05, excess_per_kw: "
                                            + cents(1200) + "}"
                                    : ", per_kw: 1")
                    + maybe(", hours: \"09:00-18:00\"") + maybe(", days: mon-fri") + maybe(", months: jan")
                    + maybe(", min_kw: " + kw) + maybe(", billed_kw: " + random.nextInt(200))
                    + (period.equals("month")
                            ? maybe(", ratchet: {share: 0.9, months: 2, earlier_kw: [" + random.nextInt(220) + "]}")
                            : "")
                    + maybe(", blocks: [{up_to_kwh_per_kw: " + (period.equals("day") ? 8 : 60)
                            + ", tiers: [{up_to_kwh: 900, price: 0.09}, {price: 0.07}]}, {price: " + cents(7) + "}]")
                    + "}";
        }

        String park() {
            String tiers = maybe(", tiers: [{up_to_kwh: " + random.nextInt(1000, 6000) + ", price: " + cents(20)
                    + "}, {up_to_kwh: " + random.nextInt(6000, 20_000) + ", price: " + cents(20) + "}, {price: "
                    + cents(20) + "}]");
            return """
          format: 1
          timezone: Europe/Berlin
          step: 3h
          start: 2025-12-26
          end: 2026-01-07
          holidays: [2026-01-01]
          dispatch: {gap: 0.00000001, horizon: 24h, every: 12h}
          devices:
            grid: {type: grid, bus: electricity, import: {price: {daily: [%s, %s, %s, %s]}%s%s, demand_interval: %s, demand_charges: [%s]}, export: %s%s}
            site: {type: load, bus: electricity, demand: {values: %s}}
            sun: {type: source, bus: electricity, capacity_kw: %s, availability: {daily: [0, 0, 0.1, 0.8, 1, 0.3, 0, 0]}}
            battery: {type: storage, bus: electricity, capacity_kwh: 400, c_rate: 0.2, charge_efficiency: 0.9, final_soc: free}
          """.formatted(
                            cents(30),
                            cents(30),
                            cents(30),
                            cents(30),
                            tiers,
                            maybe(", demand_charge_per_kw: {daily: [0, 2]}"),
                            pick("3h", "6h"),
                            charge(true) + maybe(", " + charge(false)),
                            pick(
                                    "{price: 0.05}",
                                    "{credit: net_metering}",
                                    "{credit: net_billing, price: 0.2}",
                                    "{credit: net_metering, credit_ends_with: dec}"),
                            maybe(", billing_day: " + pick("3", "29"))
                                    + maybe(", fixed_per_month: 40")
                                    + maybe(", fixed_per_day: 2")
                                    + maybe(", minimum_per_month: " + random.nextInt(4000))
                                    + maybe(", taxes: [{price: 0.02}, {share: 0.19}]"),
                            random.ints(96, 20, 200).boxed().toList(),
                            pick("0", "150", "500"));
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theMilpsCostIsTheLedgersAndNoOtherScheduleBeatsIt(long seed) {
        Draw draw = new Draw(seed);
        String yaml = draw.park();
        Study study = ParkFolder.study(parks.write("park.yaml", yaml));
        Park park = study.park();
        Outlook outlook =
                Outlook.ofSteps(0, study.series().moments(0, park.timeline().steps()));
        try (WatchedSolver solver = new WatchedSolver(new LpFirst())) {
            Schedule schedule = new Scheduler(park, solver).wholePeriod(outlook, Physics.initialStates(park));
            double[] best = schedule.plans().get(BATTERY).kw()[0];
            RecordedRun optimum = play(study, schedule, best);
            double cost = optimum.totalCost();

            assertThat(schedule.optimal()).as(yaml).isTrue();
            assertThat(solver.objectives().get(0) * park.timeline().stepHours())
                    .as(yaml)
                    .isCloseTo(cost, within(1e-3));
            assertThat(billed(optimum)).as(yaml).isCloseTo(cost, within(1e-6));
            for (int tries = 0; tries < 30; tries++) {
                double changed = tries < 10 ? 1 : 0.04;
                double[] other = Arrays.stream(best)
                        .map(kw -> draw.random.nextDouble() < changed ? draw.random.nextDouble(-80, 80) : kw)
                        .toArray();
                assertThat(play(study, schedule, other).totalCost()).as(yaml).isGreaterThan(cost - 1e-3);
            }
            RecordedRun rolling = Runs.simulate(study);
            assertThat(rolling.totalCost())
                    .as(yaml)
                    .isGreaterThan(cost - 1e-3)
                    .isCloseTo(billed(rolling), within(1e-6));
        }
    }

    /** A schedule with other set-points for the battery. The grid takes the rest. */
    private static RecordedRun play(Study study, Schedule schedule, double[] batteryKw) {
        return RecordedRun.of(study, (known, offers) -> {
            List<List<SetPoint>> setPoints = new ArrayList<>(schedule.setPoints(known.step()));
            setPoints.set(BATTERY, List.of(SetPoint.of(batteryKw[known.step()])));
            return new Decision(setPoints, Decision.Basis.EXTERNAL, new double[0], null);
        });
    }

    /** The sum of the lines of each month's bill. */
    private static double billed(RecordedRun run) {
        Park park = run.study().park();
        UtilityBills bills = new UtilityBills(park.devices().get(0).asTrader().orElseThrow(), park.timeline());
        run.steps()
                .forEach(step ->
                        bills.add(step.moment(), step.entries().get(0).flow().kw()[0], State.NONE));
        return bills.months().stream().mapToDouble(UtilityBills.Month::total).sum();
    }
}
