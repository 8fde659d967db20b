package io.parktwin.internal.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.parktwin.internal.core.testing.Checkout;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Parks whose answers come from independent models. */
class KnownAnswersTest extends CliTest {
    @ParameterizedTest
    @ValueSource(strings = {"hub-day", "negative-prices", "commitment", "wang-sizing", "oemof-dispatch"})
    void smallParksGiveTheExpectedValues(String name) throws IOException {
        assertExpectedValues(name);
    }

    @ParameterizedTest
    @Tag("process")
    @ValueSource(strings = {"park-year", "stanford-2016", "pypsa-sizing"})
    void wholeYearsGiveTheExpectedValues(String name) throws IOException {
        assertExpectedValues(name);
    }

    @ParameterizedTest
    @Tag("process")
    @ValueSource(
            strings = {
                "bills/commercial",
                "bills/daily-tiers",
                "bills/declining-tiers",
                "bills/overlapping-demand",
                "bills/ratchet",
                "bills/tiered-demand",
                "bills/time-of-use",
                "bills/yearly-peak",
                "faults/decisions/july-peak-typical",
                "faults/decisions/week-sizing",
                "faults/decisions/huge-penalty"
            })
    void billsAndPlansGiveTheExpectedValues(String name) throws IOException {
        assertExpectedValues(name, Checkout.shared(name));
    }

    private void assertExpectedValues(String name) throws IOException {
        assertExpectedValues(name, Checkout.knownCase(name));
    }

    private void assertExpectedValues(String name, Path park) throws IOException {
        int checked = 0;
        for (JsonNode run :
                new ObjectMapper().readTree(park.resolve("expected.json").toFile())) {
            List<String> args =
                    run.get("args").valueStream().map(JsonNode::asText).toList();
            if (Set.of("dispatch", "plan").contains(args.get(0))) {
                Cli.Result result = cli.runInto(
                        args.get(0),
                        park,
                        Stream.concat(args.stream().skip(1), Stream.of("--gap", "0.000001"))
                                .toArray(String[]::new));
                assertThat(result.status()).as(result.err()).isEqualTo(name.equals("pypsa-sizing") ? 3 : 0);
                assertThat(result.json().get("status").asText()).isEqualTo("optimal");
                if (args.get(0).equals("dispatch")) {
                    result.assertEveryBusBalances();
                }
                for (Map.Entry<String, JsonNode> expected : run.get("expect").properties()) {
                    double value = expected.getValue().asDouble();
                    double tolerance = run.path("absolute")
                            .asDouble(Math.abs(value) * (expected.getKey().equals("cost.total") ? 1e-5 : 1e-4));
                    assertThat(result.at(expected.getKey()))
                            .as(expected.getKey())
                            .isCloseTo(value, within(tolerance));
                    checked++;
                }
            }
        }
        assertThat(checked).isPositive();
    }

    @ParameterizedTest
    @ValueSource(strings = {"pypsa-sizing", "wang-sizing"})
    void parksForPlanningAreValid(String name) {
        assertThat(cli.check(Checkout.knownCase(name)).json().get("status").asText())
                .isEqualTo("valid");
    }
}
