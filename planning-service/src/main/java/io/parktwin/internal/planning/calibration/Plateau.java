package io.parktwin.internal.planning.calibration;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** Finds a limit from the readings that pile up at it. A plant that merely peaks has few readings near its highest. */
final class Plateau {
    private static final int FEWEST = 6;
    private static final int MOST_SPIKES_PERCENT = 4;
    private static final double PILE = 2.5;

    private Plateau() {}

    /**
     * The level at which the highest readings stay, if they do so both in the blocks that are fitted to and in those held back.
     *
     * @param noise of a reading, as a share of it
     */
    static OptionalDouble of(double[] readings, int[] blocks, double noise) {
        double[] sorted = Arrays.stream(readings).sorted().toArray();
        if (sorted.length < 4 * FEWEST) {
            return OptionalDouble.empty();
        }
        // The very highest may be a meter's spikes.
        return IntStream.rangeClosed(1, MOST_SPIKES_PERCENT)
                .mapToObj(percent -> near(
                        sorted[sorted.length - Math.max(FEWEST / 2, sorted.length * percent / 100)],
                        sorted,
                        readings,
                        blocks,
                        noise))
                .filter(OptionalDouble::isPresent)
                .findFirst()
                .orElse(OptionalDouble.empty());
    }

    private static OptionalDouble near(double start, double[] sorted, double[] readings, int[] blocks, double noise) {
        double level = start;
        double width = width(level, noise);
        for (int round = 0; round < 8; round++) {
            double middle = level;
            // The lower side is narrower, as it also has the readings that were on their way up.
            level = RobustFit.median(
                    Arrays.stream(sorted).filter(one -> one >= middle - 0.8 * width && one <= middle + width));
        }
        double found = level;
        for (boolean heldBack : new boolean[] {false, true}) {
            double[] own = IntStream.range(0, readings.length)
                    .filter(i -> RobustFit.isHeldBack(blocks[i]) == heldBack)
                    .mapToDouble(i -> (readings[i] - found) / width)
                    .toArray();
            long at = Arrays.stream(own).filter(off -> Math.abs(off) <= 1).count();
            if (at < (heldBack ? FEWEST / 2 : FEWEST)
                    || (double) at
                            < PILE
                                    * (double) Arrays.stream(own)
                                            .filter(off -> off < -1 && off >= -5)
                                            .count()
                                    / 2) {
                return OptionalDouble.empty();
            }
        }
        return OptionalDouble.of(found);
    }

    /** Readings within this of a level count as at it. */
    static double width(double level, double noise) {
        return Math.abs(level) * Math.max(0.004, 2 * noise);
    }

    /** The noise of the highest readings, from how little they differ from the next. */
    static double noiseAtTop(double[] readings) {
        double top = Arrays.stream(readings)
                .sorted()
                .skip((long) (0.96 * (readings.length - 1)))
                .findFirst()
                .orElse(0);
        double step = RobustFit.median(IntStream.range(1, readings.length)
                .filter(i -> Math.min(readings[i], readings[i - 1]) > 0.95 * top)
                .mapToDouble(i -> Math.abs(readings[i] - readings[i - 1])));
        return Double.isNaN(step) || top <= 0 ? 0 : 1.05 * step / top;
    }
}
