package io.parktwin.internal.dispatch.formulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.parktwin.internal.core.park.Study;
import io.parktwin.internal.core.testing.RecordedRun;
import io.parktwin.internal.dispatch.forecast.Forecasters;
import io.parktwin.internal.dispatch.testing.Runs;
import io.parktwin.internal.files.testing.ParkFolder;
import io.parktwin.internal.files.testing.ParkFolderTest;
import io.parktwin.internal.files.testing.TestOverrides;
import java.nio.file.Path;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each part of a tariff, against a figure worked out by hand. */
class TariffTest extends ParkFolderTest {
    private Path park(String period, String grid, String others) {
        return parks.write(
                "park.yaml",
                "format: 1\ntimezone: UTC\nstep: 3h\n" + period + "\ndevices:\n  grid: {type: grid, bus: electricity, "
                        + grid + "}\n" + others);
    }

    private static String load(String demand) {
        return "  site: {type: load, bus: electricity, demand: " + demand + "}\n";
    }

    /** January and February of 2025 have 744 and 672 hours. The load is 100 kW, and 200 kW from noon to 15:00 on January's Mondays. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
      demand_charge | 3000  | import: {demand_charges: [{per_kw: 10}]}
      demand_charge | 1500  | import: {demand_charges: [{per_kw: 10, billed_kw: 150}]}
      demand_charge | 3600  | import: {demand_charges: [{per_kw: 10, ratchet: {share: 0.8, months: 1}}]}
      demand_charge | 4000  | import: {demand_charges: [{per_kw: 10, ratchet: {share: 0.8, months: 1, earlier_kw: [300]}}]}
      demand_charge | 2000  | import: {demand_charges: [{per_kw: 10, days: "sat, sun"}]}
      demand_charge | 6300  | import: {demand_charges: [{per_kw: 1, period: day}]}
      demand_charge | 2700  | import: {demand_charges: [{tiers: [{up_to_kw: 150, per_kw: 10}, {per_kw: 4}]}]}
      demand_charge | 3850  | import: {demand_charges: [{per_kw: 10, contract: {kw: 150, tolerance: 0.05, excess_per_kw: 20}}]}
      demand_charge | 2500  | import: {demand_interval: 6h, demand_charges: [{per_kw: 10}]}
      demand_charge | 5000  | billing_day: 15, import: {demand_charge_per_kw: 10}
      energy        | 11140 | import: {tiers: [{up_to_kwh: 40000, price: 0.1}, {price: 0.05}]}
      energy        | 6000  | import: {demand_charges: [{blocks: [{up_to_kwh_per_kw: 200, price: 0.1}, {price: 0}]}]}
      fixed         | 45318 | transformer: {kva: 1000, per_kva: 22.6}, fixed_per_day: 2, import: {}
      fixed         | 280   | minimum_per_month: 7000, import: {price: 0.1}
      taxes         | 4609.6 | fixed_per_month: 100, taxes: [{price: 0.01}, {share: 0.2}], import: {price: 0.1}
      """)
    void eachChargeIsBilledAsItIsWritten(String kind, double expected, String grid) {
        Path park = park(
                "start: 2025-01-01\nend: 2025-03-01",
                grid,
                load("{schedule: [{months: jan, days: mon, hours: \"12:00-15:00\", value: 200}, {value: 100}]}"));
        assertThat(Runs.dispatch(park).cost(kind)).isCloseTo(expected, CLOSE);
        assertThat(Runs.simulate(park, TestOverrides.overriding().strategy("rules"))
                        .cost(kind))
                .isCloseTo(expected, CLOSE);
    }

    /** It exports 7,440 kWh in January, and imports 13,440 kWh in February. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
      2516 | {price: 0.05}
      1400 | {credit: net_metering}
      2888 | {credit: net_metering, credit_ends_with: jan}
      2516 | {credit: net_billing, price: 0.05}
      200  | {credit: net_billing, price: 1}
      """)
    void aCreditIsCarriedOverAndNeverPaysTheFixedCharge(double expected, String export) {
        Path park = park(
                "start: 2025-01-01\nend: 2025-03-01",
                "fixed_per_month: 100, import: {price: 0.2}, export: " + export,
                load("{schedule: [{months: jan, value: -10}, {value: 20}]}"));
        assertThat(Runs.dispatch(park).totalCost()).isCloseTo(expected, CLOSE);
    }

    @Test
    void aHolidayIsASundayAndAWorkingDayAMondayForChargesAndSchedulesAlike() {
        Path park = park(
                "start: 2025-10-06\nend: 2025-10-13\nholidays: [2025-10-06 to 2025-10-08]\nworking_days: [2025-10-11]",
                "import: {price: {schedule: [{days: mon-fri, value: 1}, {value: 0}]}, demand_charges: [{per_kw: 1, period: day, days: sun}]}",
                load("10"));
        RecordedRun run = Runs.dispatch(park);
        assertThat(run.cost("energy")).isCloseTo(3 * 240, CLOSE);
        assertThat(run.cost("demand_charge")).isCloseTo(4 * 10, CLOSE);
    }

    @Test
    void rollingDispatchGoesByTheTierThatTheMonthWillEndIn() {
        Path park = park(
                "start: 2025-01-01\nend: 2025-02-01",
                "import: {tiers: [{up_to_kwh: 20000, price: 0.3}, {price: 0.05}]}",
                load("100") + "  engine: {type: source, bus: electricity, capacity_kw: 30, cost_per_kwh: 0.2}\n");
        assertThat(Runs.simulate(park).totalCost())
                .isCloseTo(Runs.dispatch(park).totalCost(), CLOSE)
                .isCloseTo(6000 + 54_400 * 0.05, CLOSE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"learned", "seasonal"})
    void aHolidayIsForecastAsASundayAndDoesNotSpoilTheDaysAfterIt(String method) {
        Study study = ParkFolder.study(park(
                "start: 2025-04-28\nend: 2025-05-12\nholidays: [2025-05-01]",
                "import: {price: 0.1}",
                load("{forecast: " + method + ", schedule: [{days: mon-fri, value: 100}, {value: 20}]}")));
        Forecasters forecasters = new Forecasters(study.park().timeline());
        IntToDoubleFunction dayAhead =
                day -> study.series().knownAt(8 * day - 4).ahead(0, forecasters).mean(8 * day + 4);
        assertThat(IntStream.of(2, 3, 4, 10).mapToDouble(dayAhead).toArray())
                .containsExactly(new double[] {100, 20, 100, 100}, within(3.0));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
      import: {tiers: [{up_to_kwh: 5, price: 1}]}                                        | the last tier has no limit
      import: {tiers: [{up_to_kwh: 5, price: 1}, {up_to_kwh: 4, price: 1}, {price: 1}]}  | each has to be higher than the one before
      import: {demand_charges: [{per_kw: 1, period: day, ratchet: {share: 1, months: 1}}]} | a ratchet looks back over months
      import: {demand_charges: [{per_kw: {daily: [1, 2]}, min_kw: 5}]}                   | min_kw needs a per_kw that is a plain number
      import: {}, export: {credit: net_metering, price: 1}                               | an export is worth the import price
      import: {}, taxes: [{share: 19}]                                                   | For 19 %, write 0.19
      tariff: {urdb: none.json}                                                          | cannot read none.json
      """)
    void mistakesAreNamed(String grid, String message) {
        assertThat(ParkFolder.errors(park("start: 2025-01-01\nend: 2025-01-02", grid, load("1"))))
                .contains("park.yaml:7", message);
    }

    private Path urdb(String fields) {
        parks.write(
                "rate.json",
                "{\"items\": [{\n\t\"uri\": \"https:\\/\\/example.org\", \"energyattrs\": [], \"demandreactivepowercharge\": 0,\n"
                        + fields + "}]}");
        return park(
                "start: 2025-01-01\nend: 2025-03-01",
                "tariff: {urdb: rate.json}, import: {price: 0.01}",
                load("{schedule: [{months: jan, value: 100}, {value: 10}]}"));
    }

    @Test
    void aUrdbRecordHasSeasonsALookbackAndAMinimumAndAddsToThePrice() {
        Path park = urdb("""
        "energyratestructure": [[{"rate": 0.08, "adj": 0.01}]], "flatdemandstructure": [[{"rate": 10}], [{"rate": 4}]], "flatdemandmonths": [0, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1],
        "lookbackpercent": 0.5, "lookbackrange": 6, "fixedchargefirstmeter": 1, "fixedchargeunits": "$/day", "mincharge": 1000, "minchargeunits": "$/month"
        """);
        assertThat(ParkFolder.warnings(park)).isEmpty();
        RecordedRun run = Runs.dispatch(park);
        assertThat(run.cost("demand_charge")).isCloseTo(1000 + 200, CLOSE);
        assertThat(run.totalCost()).isCloseTo(7440 + 1000 + 31 + 1000, CLOSE);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
      "demandreactivepowercharge2": 0.4                      | demandreactivepowercharge2 is not understood
      "coincidentratestructure": [[{"rate": 5}]]             | coincidentratestructure is not understood
      "annualmincharge": 900                                 | annualmincharge is not understood
      "demandratchetpercentage": [0, 0.8]                    | demandratchetpercentage is not understood
      "demandattrs": [{"Discount": "$-0.18/KW"}]             | demandattrs is free text
      "flatdemandunit": "kVA"                                | is in kVA, which is taken as kW
      "demandwindow": 15                                     | demand is averaged over 15 minutes
      """)
    void aUrdbFieldThatBearsOnTheBillIsNeverIgnored(String field, String warning) {
        assertThat(ParkFolder.warnings(urdb("\"flatdemandstructure\": [[{\"rate\": 10}]], " + field)))
                .contains("rate.json:3", warning);
    }
}
