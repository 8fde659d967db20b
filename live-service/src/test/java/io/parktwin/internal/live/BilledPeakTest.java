package io.parktwin.internal.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.parktwin.internal.core.park.Study;
import io.parktwin.internal.core.physics.SetPoint;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.core.step.Monitor;
import io.parktwin.internal.core.testing.Checkout;
import io.parktwin.internal.core.testing.RecordedRun;
import io.parktwin.internal.dispatch.optimal.Controllers;
import io.parktwin.internal.files.parkfile.Overrides;
import io.parktwin.internal.files.parkfile.ParkFile;
import io.parktwin.internal.files.parkfile.Purpose;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The cycle on a measured load that moves within each quarter hour, against a simulation that sees only the means. */
class BilledPeakTest {
    private static final int QUARTER = 900;

    /** {@code -Dcycle=1} gives the default cycle, and takes five times as long. */
    private static final int CYCLE_SECONDS = Integer.getInteger("cycle", 5);

    private static final String FIELD = """
      live: {cycle: %ds}
      meters:
        grid: {device: grid}
        battery: {device: battery}
        level: {device: battery, level: true}
      outputs:
        battery: {modbus: "127.0.0.1:1", register: 0, type: float32}
      """.formatted(CYCLE_SECONDS);

    @Test
    @Tag("process")
    void aWeekOfANoisySteelWorksIsBilledNoHigherAPeakThanItsSimulation() {
        Path folder = Checkout.shared("sites/steel-works");
        LocalDate monday = LocalDate.parse(System.getProperty("week", "2018-04-02"));
        String park = Checkout.read(folder.resolve("park.yaml"))
                .replace("2018-04-01", monday.toString())
                .replace("'2018-10-01'", monday.plusDays(7).toString());
        Study study = ParkFile.load(
                        folder.resolve("park.yaml"),
                        park,
                        new Overrides(null, null, null, null, null, null, null, null, Purpose.RUN),
                        Map.of())
                .study();
        Monitor quiet = new Monitor() {};
        RecordedRun simulated = RecordedRun.of(study, Controllers.of(study.park(), quiet));
        double[] loadKw = Arrays.stream(simulated.flows("site", "electricity"))
                .map(kw -> -kw)
                .toArray();
        double simulatedKw =
                Arrays.stream(simulated.flows("grid", "electricity")).max().orElseThrow();

        try (ClockedTwin twin = new ClockedTwin(folder, park + FIELD)) {
            double meteredKw =
                    play(twin, loadKw, ((State.Level) simulated.statesBefore(0).get(2)).kwh());
            double billedKw = twin.steps.stream()
                            .mapToDouble(step -> step.entries().get(0).bill().demandCharge())
                            .sum()
                    / 15;
            System.out.printf(
                    Locale.ROOT,
                    "peak: load %.1f, simulated %.1f, live %.1f kW%n",
                    Arrays.stream(loadKw).max().orElseThrow(),
                    simulatedKw,
                    meteredKw);

            // The two defend the peak on different readings, a mean and an instant, so live may also come out lower.
            assertThat(meteredKw).isBetween(Arrays.stream(loadKw).max().orElseThrow() - 150, 1.02 * simulatedKw);
            assertThat(billedKw).isCloseTo(meteredKw, withinPercentage(0.5));
        }
    }

    /** Gives the highest true mean of a quarter hour. The battery follows a cycle late. */
    private static double play(ClockedTwin twin, double[] loadKw, double startKwh) {
        Random random = new Random(1);
        long millis = twin.startMillis();
        double kwh = startKwh;
        double askedKw = 0;
        double peakKw = 0;
        for (double meanKw : loadKw) {
            double sumKw = 0;
            double[] noise = noise(random);
            for (double share : noise) {
                double kw = (askedKw > 0 ? kwh <= 30 : kwh >= 300) ? 0 : askedKw;
                double gridKw = meanKw * (1 + share) - kw;
                twin.read("grid", millis, gridKw);
                twin.read("battery", millis, kw);
                twin.read("level", millis, kwh);
                askedKw = SetPoint.totalKw(twin.cycle(millis).commands().get(2).setPoints());
                kwh -= (kw > 0 ? kw / 0.95 : kw * 0.95) * CYCLE_SECONDS / 3600;
                sumKw += gridKw;
                millis += 1000L * CYCLE_SECONDS;
            }
            peakKw = Math.max(peakKw, sumKw / noise.length);
        }
        return peakKw;
    }

    /** Swings of about a tenth of the load that last about half a minute, and leave the quarter's mean as it is. */
    private static double[] noise(Random random) {
        double keep = Math.exp(-CYCLE_SECONDS / 30.0);
        double[] shares = DoubleStream.iterate(
                        0.1 * random.nextGaussian(),
                        last -> keep * last + 0.1 * Math.sqrt(1 - keep * keep) * random.nextGaussian())
                .limit(QUARTER / CYCLE_SECONDS)
                .toArray();
        double mean = Arrays.stream(shares).average().orElseThrow();
        return Arrays.stream(shares).map(share -> share - mean).toArray();
    }
}
