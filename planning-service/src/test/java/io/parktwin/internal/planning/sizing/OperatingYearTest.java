package io.parktwin.internal.planning.sizing;

import static io.parktwin.internal.dispatch.testing.Runs.simulate;
import static io.parktwin.internal.files.testing.TestOverrides.overriding;
import static io.parktwin.internal.planning.plan.Plans.plan;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.parktwin.internal.core.series.Foresight;
import io.parktwin.internal.core.testing.Checkout;
import io.parktwin.internal.core.testing.RecordedRun;
import io.parktwin.internal.dispatch.formulation.SizingModel;
import io.parktwin.internal.files.parkfile.LoadedPark;
import io.parktwin.internal.files.testing.ParkFolder;
import io.parktwin.internal.files.testing.ParkFolderTest;
import io.parktwin.internal.files.testing.SmallSite;
import io.parktwin.internal.planning.plan.Method;
import io.parktwin.internal.planning.plan.Plan;
import io.parktwin.internal.planning.plan.Plans;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What stands for a year of operation: made-up days, or a replay. */
class OperatingYearTest extends ParkFolderTest {
    private Path sized(String more) {
        return parks.write(
                "park.yaml",
                Checkout.read(SmallSite.park(parks, "learned", "learned", "", more))
                        .replace(
                                "battery, capacity_kwh: 200",
                                "battery, invest: {size: {max: 900}, cost: 900, life_years: 10}")
                        .replace(
                                "availability: sun}",
                                "availability: sun, invest: {size: {min: 50, max: 600}, cost: 3000, life_years: 20}}"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"typical", "{scenarios: 3, samples: 100}"})
    void madeUpDaysStandForTheYear(String days) {
        SmallSite.writeData(parks, 100, 5);
        Plan plan = plan(sized("planning: {days: " + days + "}"));
        assertThat(plan.periods().all().stream()
                        .mapToDouble(SizingModel.Period::weight)
                        .sum())
                .isCloseTo(365, CLOSE);
        assertThat(plan.periods().labels().toString())
                .contains(days.equals("typical") ? "a peak" : "Mar-May, scenario 3");
        assertThat(plan.score().operation()).isCloseTo(plan.wholePeriod(), withinPercentage(5));
    }

    @ParameterizedTest
    @CsvSource({"rules, seasonal", "optimal, perfect", "optimal, seasonal"})
    void aReplayCostsWhatSimulateSaysOfTheWrittenDesign(String strategy, String forecast) {
        SmallSite.writeData(parks, 5, 6);
        Foresight foresight = Foresight.byName().get(forecast);
        LoadedPark open = Plans.load(sized(""), overriding().strategy(strategy));
        Plan plan = plan(open.with(open.study().forecastBy(foresight)), Method.REPLAY);
        RecordedRun simulated = simulate(
                ParkFolder.study(Plans.written(open, plan), overriding().strategy(strategy))
                        .forecastBy(foresight));
        assertThat(plan.score().operation()).isCloseTo(73 * simulated.totalCost(), within(1e-5));
        assertThat(plan.score().total())
                .isLessThanOrEqualTo(plan.exactPlan().orElseThrow().score().total());
        assertThat(plan.wholePeriod()).isLessThan(73 * simulated.totalCost() * 1.005);
    }
}
