package io.parktwin.internal.dispatch.reserve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.parktwin.internal.core.control.Guidance;
import io.parktwin.internal.core.control.PeakCurve;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The arithmetic of holding a peak, on figures that can be checked by hand. */
class ShavingTest {
    private static final Shaving.Cap CAP =
            new Shaving.Cap(new double[] {1, 1, 1, 1}, new double[4], all(Double.POSITIVE_INFINITY));

    private static double[] all(double value) {
        return new double[] {value, value, value, value};
    }

    /** Four hours, and a lossless store of 100 kWh and 80 kW. */
    private static Shaving of(double headroomKw, double[]... demandKw) {
        return new Shaving(
                demandKw,
                Stream.generate(() -> all(headroomKw)).limit(demandKw.length).toArray(double[][]::new),
                0.5,
                all(1),
                all(80),
                80,
                1,
                100);
    }

    private static Shaving of(double[]... demandKw) {
        return of(Double.POSITIVE_INFINITY, demandKw);
    }

    @ParameterizedTest
    @CsvSource({
        "100, 200, 250, 100, 100, 175",
        "100, 100, 300, 100, 100, 220",
        "200, 200, 200, 200, 20, 195",
        "140, 200, 200, 100, 0, 180"
    })
    void theLowestDemandIsSetByEnergyOrByPower(double a, double b, double c, double d, double kwh, double expected) {
        assertThat(of(new double[] {a, b, c, d}).lowestDemand(0, CAP, 0, kwh, 0))
                .isCloseTo(expected, within(0.01));
    }

    /** The first 10 kW above the load charge in full and the rest by half, so 10 + (x − 110) ÷ 2 = 160 − x. */
    @Test
    void beyondTheBestConverterImportDoesLess() {
        assertThat(of(10, new double[] {100, 160, 0, 0}).lowestDemand(0, CAP, 0, 0, 0))
                .isCloseTo(410 / 3.0, within(0.01));
    }

    @Test
    void theNeedCountsWhatCanStillBeCharged() {
        assertThat(of(new double[] {150, 200, 220, 100}).need(0, CAP, 180).kwh())
                .containsExactly(30, 60, 40, 0, 0);
    }

    /** A kW more now saves a third of a kW where the load stays up for three more hours, so that has to be likelier than 3 to 1. */
    @Test
    void thePeakIsRaisedEarlyWhereTheStoreMayRunOut() {
        double[] brief = {200, 100, 100, 100};
        Guidance.Peak peak =
                new Guidance.Peak(0, 0, 0, all(1), 10, PeakCurve.flat(1).from(150));
        assertThat(new PeakDefence(of(brief, brief, brief, all(200), all(200)), CAP, peak, 100).defended())
                .isEqualTo(150);
        assertThat(new PeakDefence(of(brief, all(200), all(200), all(200), all(200)), CAP, peak, 100).defended())
                .isCloseTo(175, within(0.01));
    }

    /** One scenario in four needs 50 kWh in the third hour, so each of those is expected to save 10 ÷ 4. */
    @ParameterizedTest
    @CsvSource({"2.4, 50", "2.6, 0"})
    void energyIsKeptUnlessUsingItEarnsMore(double earnedPerKwh, double reserveKwh) {
        Guidance.Peak peak =
                new Guidance.Peak(0, 0, 0, all(1), 10, PeakCurve.flat(1).from(150));
        PeakDefence defence =
                new PeakDefence(of(all(100), all(100), all(100), new double[] {100, 100, 200, 100}), CAP, peak, 100);
        assertThat(defence.reserveKwh(earnedPerKwh)[2]).isEqualTo(reserveKwh);
    }
}
