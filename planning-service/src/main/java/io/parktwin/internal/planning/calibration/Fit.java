package io.parktwin.internal.planning.calibration;

import io.parktwin.internal.core.park.Refit;
import io.parktwin.internal.core.text.Decimals;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * What the measurements say of one device, or of one mode of a converter.
 *
 * @param refit the keys to change; none if the park file is as good
 * @param monthlyCost what the energy that it loses beyond the park file's figures costs in a month
 */
public record Fit(Refit refit, List<Figure> figures, Optional<Trial> trial, double monthlyCost) {
    /** What became of a figure. */
    public enum Verdict {
        FITTED,
        AGREES,
        LEFT
    }

    /** {@code reason} says why one was left alone. */
    public record Figure(String name, double before, double after, Verdict verdict, String reason) {
        /** A fit that differs by less than this share changes nothing that matters. */
        private static final double SAME = 0.005;

        static Figure left(String name, double stated, String reason) {
            return new Figure(name, stated, stated, Verdict.LEFT, reason);
        }

        static Figure of(String name, double stated, double found) {
            return Math.abs(found - stated) <= SAME * Math.abs(stated)
                    ? new Figure(name, stated, stated, Verdict.AGREES, "")
                    : new Figure(name, stated, found, Verdict.FITTED, "");
        }
    }

    /**
     * The model before and after, on the data that the fit did not use.
     *
     * @param errorBefore the mean size of its error, as a share of the flow, the capacity, or 10 K
     * @param of what the samples are, such as "kW of gas"
     *
     */
    public record Trial(
            double errorBefore, double errorAfter, String of, double[] measured, double[] before, double[] after) {
        /** A fit is taken if it removes at least this share of the error. */
        private static final double LEAST_GAIN = 0.02;

        boolean isBetter() {
            return errorAfter < (1 - LEAST_GAIN) * errorBefore && errorBefore - errorAfter > 1e-4;
        }

        /** Takes the samples of some cells that were held back. */
        static Trial of(
                Observations seen,
                int[] cells,
                double errorBefore,
                double errorAfter,
                String of,
                double[] measured,
                double[] before,
                double[] after) {
            int[] held = IntStream.range(0, cells.length)
                    .filter(i -> RobustFit.isHeldBack(seen.block(cells[i])))
                    .toArray();
            UnaryOperator<double[]> kept =
                    all -> Arrays.stream(held).mapToDouble(i -> all[i]).toArray();
            return new Trial(errorBefore, errorAfter, of, kept.apply(measured), kept.apply(before), kept.apply(after));
        }

        /** A figure that was told is taken only together with the whole fit. */
        Figure figure(String name, double stated, double found, boolean told, double tolerance) {
            if (!told) {
                return Figure.left(
                        name,
                        stated,
                        "the data cannot tell it apart from the other figures, or from the meters' noise");
            }
            return isBetter()
                    ? Figure.of(name, stated, found)
                    : Math.abs(found - stated) <= 2 * tolerance
                            ? Figure.of(name, stated, stated)
                            : Figure.left(
                                    name,
                                    stated,
                                    Decimals.brief(new BigDecimal(found, new MathContext(3)).doubleValue())
                                            + " does no better on the days that were held back");
        }
    }

    static Fit left(String device, String mode, String name, double stated, String reason) {
        return new Fit(
                new Refit(device, mode, Map.of()), List.of(Figure.left(name, stated, reason)), Optional.empty(), 0);
    }

    /** For a device whose figures are named as its keys are. */
    static Map<String, Object> keys(List<Figure> figures) {
        Map<String, Object> keys = new LinkedHashMap<>();
        figures.stream()
                .filter(figure -> figure.verdict() == Verdict.FITTED)
                .forEach(figure -> keys.put(figure.name(), figure.after()));
        return keys;
    }

    public boolean changes() {
        return !refit.keys().isEmpty();
    }

    /** The device, and the mode if it has several. */
    public String name() {
        return refit.device() + (refit.mode().isEmpty() ? "" : " (" + refit.mode() + ")");
    }
}
