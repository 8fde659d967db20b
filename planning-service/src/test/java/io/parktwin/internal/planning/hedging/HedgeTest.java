package io.parktwin.internal.planning.hedging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.parktwin.internal.core.park.Bus;
import io.parktwin.internal.core.park.Confidence;
import io.parktwin.internal.core.park.Study;
import io.parktwin.internal.core.testing.Checkout;
import io.parktwin.internal.core.time.Timeline;
import io.parktwin.internal.files.testing.ParkFolder;
import io.parktwin.internal.files.testing.ParkFolderTest;
import io.parktwin.internal.files.testing.SmallSite;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Schedules with reserves, tried on fresh samples. */
class HedgeTest extends ParkFolderTest {
    /** For the last day of a park's period. */
    private static Hedge hedge(Path park) {
        Study study = ParkFolder.study(park);
        Timeline timeline = study.park().timeline();
        return new Hedge(
                study,
                timeline.steps() - timeline.stepsIn(study.park().dispatch().horizonSeconds()),
                0);
    }

    private static Confidence confidence(Hedge hedge, double level) {
        return hedge.park().dispatch().confidence().at(level);
    }

    private static double electricityHeld(Hedge hedge, Hedge.Level level) {
        return level.held()[
                hedge.park().buses().stream().map(Bus::name).toList().indexOf("electricity")];
    }

    @ParameterizedTest
    @ValueSource(strings = {"resampled", "fitted"})
    void theBalanceHoldsAsOftenAsAskedAndCostDoesNotFall(String errors) {
        Hedge hedge = hedge(SmallSite.tight(parks, "dispatch: {confidence: {balance: 0.9, errors: " + errors + "}}"));
        List<Hedge.Level> sweep = Stream.of(0.2, 0.45, 0.7, 0.995)
                .map(level -> hedge.at(confidence(hedge, level), false))
                .toList();
        List<Double> planned = new ArrayList<>(List.of(rounded(hedge.plainCost())));
        List<Double> quoted = new ArrayList<>();
        for (Hedge.Level level : sweep) {
            double beta = level.confidence().balance();
            assertThat(Arrays.stream(level.held()))
                    .allMatch(held -> held >= beta - 2 * Math.sqrt(beta * (1 - beta) / Hedge.FRESH_SAMPLES));
            planned.add(rounded(level.planned()));
            quoted.add(rounded(level.atConfidence()));
        }
        assertThat(planned).isSorted();
        assertThat(quoted).isSorted();
        assertThat(planned.get(4)).isGreaterThan(planned.get(0) + 0.1);
        assertThat(electricityHeld(hedge, sweep.get(3))).isGreaterThan(electricityHeld(hedge, sweep.get(0)));
        assertThat(hedge.scenarios().stream()
                        .mapToDouble(
                                scenario -> scenario.weight() * hedge.outlook().size())
                        .sum())
                .isCloseTo(24, within(1e-3));
    }

    @Test
    void theFireflySearchComesNearTheMilp() {
        SmallSite.writeData(parks, 30, 3);
        Hedge hedge = hedge(SmallSite.park(parks));
        Hedge.Level level = hedge.at(confidence(hedge, 0.9), true);
        assertThat(level.firefly() / level.planned()).isBetween(0.999, 1.15);
    }

    @Test
    void unitsWithModesAndMinimumsHoldReservesToo() {
        Hedge hedge = hedge(Checkout.ROOT.resolve("examples/song-2020"));
        assertThat(electricityHeld(hedge, hedge.at(confidence(hedge, 0.9), false)))
                .isGreaterThan(0.9);
    }

    /** To 8 decimals, so that two equal costs do not differ by the solver's noise. */
    private static double rounded(double cost) {
        return Math.rint(cost * 1e8) / 1e8;
    }
}
