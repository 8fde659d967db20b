package io.parktwin.internal.app;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.parktwin.internal.core.testing.Checkout;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whole measured years in the closed loop, against their optimum. */
@Tag("process")
class MeasuredYearsTest extends CliTest {
    /** The tests' heap is 512 MB. */
    @ParameterizedTest
    @CsvSource({"stanford-2016, 8784, 10899332, 0.014", "park-year, 8760, 4851377, 0.007"})
    void aYearOnForecastsBalancesAndBeatsTheRules(String name, int steps, double optimum, double mostAbove) {
        Cli.Result result = cli.simulate(Checkout.knownCase(name));
        assertThat(result.err()).isEmpty();
        assertThat(result.at("steps")).isEqualTo(steps);
        assertThat(result.at("cost.total"))
                .isLessThan(result.at("rules.cost.total"))
                .isLessThan((1 + mostAbove) * optimum);
        assertThat(result.json()
                        .get("unserved_kwh")
                        .valueStream()
                        .mapToDouble(JsonNode::asDouble)
                        .sum())
                .isZero();
        assertThat(result.at("cost.total") - result.at("cost.unserved"))
                .isLessThan(result.at("rules.cost.total") - result.at("rules.cost.unserved"));
        result.assertEveryBusBalances();
    }

    @ParameterizedTest
    @CsvSource({"stanford-2016, 48h, 10899331", "park-year, 24h, 4851376"})
    void aYearOnPerfectForecastsIsWithinOnePerCentOfTheOptimum(String name, String horizon, double optimum) {
        Cli.Result result = cli.simulate(Checkout.knownCase(name), "--forecast", "perfect", "--horizon", horizon);
        assertThat(result.at("cost.total")).isBetween(optimum, optimum * 1.01);
        assertThat(result.json().get("missed_levels")).isEmpty();
    }
}
