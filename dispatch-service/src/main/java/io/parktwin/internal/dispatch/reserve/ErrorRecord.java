package io.parktwin.internal.dispatch.reserve;

import io.parktwin.internal.core.control.Outlook;
import io.parktwin.internal.core.park.DeviceFigures;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.series.Forecast;
import io.parktwin.internal.core.series.Knowledge;
import io.parktwin.internal.core.series.Moment;
import io.parktwin.internal.core.series.Past;
import io.parktwin.internal.core.time.Durations;
import io.parktwin.internal.dispatch.forecast.Forecasters;
import io.parktwin.internal.dispatch.forecast.Sampling;
import io.parktwin.internal.dispatch.scenario.Reserve;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How far each bus's net load was from its forecast on the last days. Each forecast is made again as it was made then, once the day that it
 * covers is over, and its errors are kept.
 */
public final class ErrorRecord {
    private static final int DAYS = 56;
    private static final int CELL_SECONDS = 900;
    private static final int SAMPLES_A_CELL = 4;
    /** A day with more than this share of its readings missing is left out. */
    private static final double MOST_MISSING = 0.25;

    /**
     * One past day's forecast of the net load, and how far the readings were above it. Both are by bus and cell.
     *
     * @param highestKw by bus, the highest reading
     * @param cellSteps the length of a cell
     */
    public record Day(float[][] forecastKw, float[][] errorKw, float[] highestKw, int cellSteps) {
        /** The cell that holds the middle of a slot, if the forecast had been made as the outlook was. */
        int cell(Outlook outlook, int slot) {
            return Math.min(
                    errorKw[0].length - 1,
                    (outlook.edges()[slot] + outlook.stepsIn(slot) / 2 - outlook.firstStep()) / cellSteps);
        }
    }

    private final Park park;
    private final Forecasters forecasters;
    private final Set<Integer> relevant;
    private final int day;
    private final int cellSteps;

    /** The days before a step, the latest first; null for those that are left out. */
    private record Before(int step, @Nullable Day[] days) {}

    /** What was last asked for at each time of day. */
    private final Map<Integer, Before> byTimeOfDay = new HashMap<>();

    public ErrorRecord(Park park, Forecasters forecasters) {
        this.park = park;
        this.forecasters = forecasters;
        this.relevant = DeviceFigures.series(park.devices().stream()
                .filter(device ->
                        device.asDemand().isPresent() || device.asGenerator().isPresent())
                .toList());
        this.day = park.timeline().stepsIn(Durations.DAY);
        this.cellSteps = park.timeline().stepsIn(CELL_SECONDS);
    }

    /** The days whose forecasts were made at this time of day, the latest first. */
    public List<Day> atThisTime(Knowledge known) {
        List<Integer> series = relevant.stream().filter(known::isUncertain).toList();
        int now = known.step() - Math.floorMod(known.step(), cellSteps);
        if (series.isEmpty()) {
            return List.of();
        }
        Before last = byTimeOfDay.get(Math.floorMod(now, day));
        int passed = last == null || last.step() > now ? DAYS : (now - last.step()) / day;
        @Nullable Day[] days = new Day[DAYS];
        List<Day> complete = new ArrayList<>(DAYS);
        for (int i = 0; i < DAYS; i++) {
            Day one =
                    last != null && i >= passed ? last.days()[i - passed] : measure(known, series, now - (i + 1) * day);
            days[i] = one;
            if (one != null) {
                complete.add(one);
            }
        }
        byTimeOfDay.put(Math.floorMod(now, day), new Before(now, days));
        return complete;
    }

    private @Nullable Day measure(Knowledge known, List<Integer> series, int origin) {

        int cells = Math.max(1, day / cellSteps);
        double[][] expected = new double[cells][known.seriesCount()];
        for (int s = 0; s < known.seriesCount(); s++) {
            for (int cell = 0; cell < cells; cell++) {
                double given = known.published(s, origin + cell * cellSteps);
                expected[cell][s] = Double.isNaN(given) ? 1 : given;
            }
        }
        double[][] read = Arrays.stream(expected).map(double[]::clone).toArray(double[][]::new);
        int missing = 0;
        for (int s : series) {
            Past past = known.past(s);
            Forecast forecast =
                    Double.isNaN(past.at(origin - 1)) ? step -> Double.NaN : known.asMadeAt(s, origin, forecasters);
            for (int cell = 0; cell < cells; cell++) {
                double reading = mean(past::at, origin + cell * cellSteps);
                double value = Double.isNaN(reading) ? reading : mean(forecast, origin + cell * cellSteps);
                missing += Double.isNaN(value) ? 1 : 0;
                expected[cell][s] = Double.isNaN(value) ? 0 : value;
                read[cell][s] = Double.isNaN(value) ? 0 : reading;
            }
        }
        // One series without a past does not hide the errors of the others.
        return missing > (series.size() - 1 + MOST_MISSING) * cells ? null : byBus(known.now(), expected, read);
    }

    private Day byBus(Moment any, double[][] expected, double[][] read) {
        Day errors = new Day(
                new float[park.buses().size()][expected.length],
                new float[park.buses().size()][expected.length],
                new float[park.buses().size()],
                cellSteps);
        for (int cell = 0; cell < expected.length; cell++) {
            double[] expectedKw = Reserve.netLoadKw(park, any.with(expected[cell]), true);
            double[] readKw = Reserve.netLoadKw(park, any.with(read[cell]), true);
            for (int bus = 0; bus < readKw.length; bus++) {
                errors.forecastKw[bus][cell] = (float) expectedKw[bus];
                errors.errorKw[bus][cell] = (float) (readKw[bus] - expectedKw[bus]);
                errors.highestKw[bus] =
                        cell == 0 ? (float) readKw[bus] : Math.max(errors.highestKw[bus], (float) readKw[bus]);
            }
        }
        return errors;
    }

    private double mean(Forecast values, int first) {
        return Sampling.mean(values::mean, first, cellSteps, SAMPLES_A_CELL);
    }

    /** Drops the errors, because readings have been corrected. */
    public void forget() {
        byTimeOfDay.clear();
    }
}
