package io.parktwin.internal.dispatch.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.parktwin.internal.files.testing.ParkFolder;
import io.parktwin.internal.files.testing.ParkFolderTest;
import io.parktwin.internal.files.testing.SmallSite;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Drawing scenarios, and reducing them. */
class ScenariosTest extends ParkFolderTest {
    @ParameterizedTest
    @ValueSource(strings = {"NORMAL", "WEIBULL", "BETA"})
    void drawsKeepTheMomentsAndTheMemoryThatWereFitted(FittedDistribution.Family family) {
        SmallSite.writeData(parks, 1, 1);
        FittedDistribution given =
                new FittedDistribution(family, new double[] {0.3, 0.4}, new double[] {0.1, 0.12}, 0, 1, 0.7);
        FittedDistribution found =
                FittedDistribution.to(ParkFolder.study(SmallSite.park(parks)).park(), 0, given.draw(5000, 4));
        assertThat(found.means()).containsExactly(given.means(), within(0.005));
        assertThat(found.deviations()).containsExactly(given.deviations(), within(0.005));
        assertThat(found.memory()).isCloseTo(0.7, within(0.03));
    }

    @Test
    void kMeansFindsTheGroupsAndTheSilhouetteTheirNumber() {
        Random random = new Random(1);
        double[][] points = IntStream.range(0, 90)
                .mapToObj(p -> new double[] {p % 3 * 10 + random.nextGaussian(), random.nextGaussian()})
                .toArray(double[][]::new);
        KMeans three = KMeans.of(points, 3, 0);
        assertThat(three.members(three.groups()[0])).hasSize(30);
        assertThat(three.silhouette(points))
                .isGreaterThan(KMeans.of(points, 2, 0).silhouette(points))
                .isGreaterThan(KMeans.of(points, 4, 0).silhouette(points));
        assertThat(KMeans.of(new double[][] {{1}, {1}, {1}}, 2, 0).centres().length)
                .isEqualTo(1);
    }
}
