package io.parktwin.internal.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.parktwin.internal.core.testing.Checkout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code bill}, and bills whose figures others have stated. */
class BillTest extends CliTest {
    private Cli.Result bill(Path park, String... flags) {
        Cli.Result result = cli.runInto("bill", park, flags);
        assertThat(result.status()).as(result.err()).isZero();
        return result;
    }

    private Path site(String step, String grid, String others) {
        return cli.write(
                "park.yaml",
                "format: 1\ntimezone: UTC\nstep: " + step
                        + "\nstart: 2018-01-01\nend: 2019-01-01\ndevices:\n  grid: {type: grid, bus: electricity, "
                        + grid + "}\n" + others);
    }

    private static String column(String file) {
        return "{file: " + Checkout.shared("bills/data/" + file) + ", column: kw}";
    }

    private static String load(String demand) {
        return "  site: {type: load, bus: electricity, demand: " + demand + "}\n";
    }

    /** NREL's SAM states this figure, and the two of the next test. */
    @Test
    @Tag("process")
    void aHomeWithPvIsNettedEachQuarterHour() {
        Path park = site(
                "15min",
                "tariff: {urdb: " + Checkout.shared("bills/data/residential-tou.json") + "}, export: {}",
                load(column("residential.csv")) + "  pv: {type: load, bus: electricity, demand: "
                        + column("residential-pv.csv").replace("}", ", scale: -1}") + "}\n");
        assertThat(bill(park).at("cost.total")).isCloseTo(441.40, within(0.06));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"16774.68 | name: demand", "17755.29 | ratchet: {share: 0.95, months: 1}"})
    void blocksByHoursOfUseFollowTheBillingDemand(double july, String more) {
        Path park = site(
                "1h",
                "fixed_per_month: 21, import: {demand_charges: [{" + more
                        + ", blocks: [{up_to_kwh_per_kw: 200, tiers: [{up_to_kwh: 3000, price: 0.132655}, "
                        + "{up_to_kwh: 10000, price: 0.120303}, {up_to_kwh: 200000, price: 0.102607}, {price: 0.079109}]}, {up_to_kwh_per_kw: 400, price: 0.013627}, "
                        + "{up_to_kwh_per_kw: 600, price: 0.010275}, {price: 0.00771}]}]}",
                load(column("commercial-large.csv")));
        assertThat(bill(park, "--from", "2018-06-01", "--to", "2018-08-01").at("months.1.total"))
                .isCloseTo(july, within(0.06));
    }

    @ParameterizedTest
    @ValueSource(strings = {"sce-gs2-tou-b.json", "entergy-lps-tou.json"})
    void aRealRecordsBillIsThatOfAPlainCalculation(String name) throws IOException {
        Path record = Checkout.shared("bills/data/" + name);
        JsonNode rates = new ObjectMapper().readTree(record.toFile());
        double[] months = new double[12];
        Map<List<Integer>, Double> peaks = new HashMap<>();
        ToDoubleFunction<JsonNode> rate = period -> period.path(0).path("rate").asDouble()
                + period.path(0).path("adj").asDouble();
        for (String line :
                Files.readAllLines(Checkout.shared("bills/data/commercial.csv")).subList(1, 8761)) {
            LocalDateTime time = LocalDateTime.parse(line.split(",", -1)[0]);
            double kw = Double.parseDouble(line.split(",", -1)[1]);
            int month = time.getMonthValue() - 1;
            ToIntFunction<String> period =
                    kind -> rates.get(kind + (time.getDayOfWeek().getValue() > 5 ? "weekend" : "weekday") + "schedule")
                            .get(month)
                            .get(time.getHour())
                            .asInt();
            months[month] +=
                    kw * rate.applyAsDouble(rates.get("energyratestructure").get(period.applyAsInt("energy")));
            peaks.merge(
                    List.of(month, period.applyAsInt("demand")),
                    kw * rate.applyAsDouble(rates.get("demandratestructure").get(period.applyAsInt("demand"))),
                    Math::max);
            peaks.merge(
                    List.of(month, -1),
                    kw * rate.applyAsDouble(rates.path("flatdemandstructure").path(0)),
                    Math::max);
        }
        peaks.forEach((key, charge) -> months[key.get(0)] += charge);

        Cli.Result result = bill(site(
                "1h",
                "tariff: {urdb: " + record + "}, measured: {electricity: " + column("commercial.csv") + "}",
                load("1")));

        assertThat(result.json().get("source").asText()).isEqualTo("measured");
        IntStream.range(0, 12)
                .forEach(month -> assertThat(result.at("months." + month + ".total"))
                        .isCloseTo(
                                months[month] + rates.get("fixedmonthlycharge").asDouble(), CLOSE));
    }

    private static final String PEAKY = load("{daily: [100, 100, 100, 100, 200, 100, 100, 100]}")
            + "  battery: {type: storage, bus: electricity, capacity_kwh: 600, discharge_cost_per_kwh: 0.01}\n";

    @Test
    void aRunIsBilledAndEvaluatedFromItsFolderAloneAndGoesOnOnlyUnderTheSameRecord() throws IOException {
        Path record = cli.write(
                "rate.json",
                "{\"energyratestructure\": [[{\"max\": 9000, \"rate\": 0.2}, {\"rate\": 0.1}]], \"flatdemandstructure\": [[{\"rate\": 9}]]}");
        Path park = site("3h", "tariff: {urdb: rate.json}, taxes: [{name: \"=VAT\", share: 0.1}]", PEAKY);
        Cli.Result run = cli.simulate(park, "--from", "2018-01-25", "--to", "2018-02-06");
        cli.write("rate.json", Cli.read(record).replace("9}", "19}"));
        assertThat(cli.run(
                                "simulate",
                                park.toString(),
                                "--resume",
                                "--out",
                                run.folder().toString())
                        .err())
                .contains("the park has changed");
        Files.delete(record);

        Cli.Result bill = bill(run.folder());

        assertThat(bill.at("cost.total")).isCloseTo(run.at("cost.total") - run.at("cost.operation"), CLOSE);
        assertThat(bill.at("cost.taxes"))
                .isCloseTo(run.at("cost.taxes"), CLOSE)
                .isCloseTo(bill.at("cost.total") / 11, CLOSE);
        assertThat(bill.rows("bill.csv"))
                .map(row -> row[2] + " " + row[4])
                .contains("2018-01-25 energy tiers", "2018-02-01 '=VAT");
        assertThat(bill(run.folder(), "--from", "2018-02-03").at("cost.total"))
                .isCloseTo(bill.at("months.1.total"), CLOSE);
        assertThat(cli.runInto("evaluate", run.folder()).at("cost.realized")).isCloseTo(run.at("cost.total"), CLOSE);
    }

    @Test
    void tariffsAreComparedEachWithThePlantDispatchedForIt() {
        Path park = site("3h", "import: {price: 0.12, max_kw: 400}", PEAKY);
        Path offer = cli.write("offer.yaml", "import: {price: 0.1, demand_charges: [{per_kw: 10}]}\n");
        Path record = cli.write("record.json", "{\"energyratestructure\": [[{\"rate\": 0.3}]]}");

        Cli.Result result =
                bill(park, "--to", "2018-02-01", "--tariff", offer.toString(), "--tariff", record.toString());

        assertThat(result.at("tariffs.0.cost.total")).isCloseTo(0.12 * 31 * 2700, CLOSE);
        assertThat(result.at("tariffs.1.cost.total")).isCloseTo(0.1 * 31 * 2700 + 1125, CLOSE);
        assertThat(result.at("tariffs.2.cost.total")).isCloseTo(0.3 * 31 * 2700, CLOSE);
        assertThat(Cli.read(result.folder().resolve("report.html"))).contains("offer.yaml is the cheapest");
        cli.write("offer.yaml", "import: {prize: 0.1}\n");
        assertThat(cli.runInto("bill", park, "--tariff", offer.toString()).err())
                .contains("offer.yaml:1", "Did you mean price?");
    }

    @Test
    void tariffsAreComparedOnTheMeasuredImportOnlyIfNoPlantCouldChangeIt() {
        String grid = "import: {price: 0.12}, measured: {electricity: 50}";
        String[] flags = {
            "--to",
            "2018-01-02",
            "--tariff",
            cli.write("offer.yaml", "import: {price: 0.1}\n").toString()
        };
        Cli.Result measured = bill(site("3h", grid, load("1")), flags);
        assertThat(measured.at("tariffs.1.park_cost")).isCloseTo(0.1 * 24 * 50, CLOSE);
        assertThat(measured.err()).isEmpty();
        Cli.Result dispatched = bill(site("3h", grid, PEAKY), flags);
        assertThat(dispatched.at("tariffs.0.cost.total")).isCloseTo(0.12 * 2700, CLOSE);
        assertThat(dispatched.at("tariffs.1.cost.total")).isCloseTo(0.1 * 2700, CLOSE);
        assertThat(dispatched.err()).contains("the measured import is not used");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
import: {price: 1, demand_interval: 15min, demand_charges: [{per_kw: 9}]} | shorter than the step
import: {price: 1}, export: {credit: net_billing}                         | earns export.price, and there is none
import: {price: 1}, demand_charges: [{per_kw: 9}]                         | belongs under import
""")
    void aLikelyMistakeIsNamedWithItsLine(String grid, String message) {
        assertThat(cli.runInto("bill", site("3h", grid, load("1")), "--to", "2018-01-02")
                        .err())
                .contains("park.yaml:7", message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"chinese-park", "us-hospital", "german-factory"})
    void theExamplesAreBilledAsTheyRan(String name) {
        Cli.Result run =
                cli.simulate(Cli.PROJECT.resolve("examples/" + name), "--from", "2025-02-13", "--to", "2025-02-18");
        assertThat(run.err()).isEmpty();
        assertThat(bill(run.folder()).at("cost.total")).isCloseTo(run.at("cost_by_device.grid"), CLOSE);
    }
}
