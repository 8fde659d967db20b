package io.parktwin.internal.planning;

import java.util.List;

/** How far forecasts were from what happened. An error is the forecast less the reading. */
public final class ForecastErrors {
    /** A reading nearer to zero than this share of the series' mean has no meaningful percentage error. */
    private static final double NEAR_ZERO = 0.05;

    private final double typical;
    private long count;
    private double absolute;
    private double seasonalAbsolute;
    private double squared;
    private double signed;
    private long relativeCount;
    private double relative;
    private long banded;
    private long inside;

    /** {@code typical} is the mean absolute value of the series. */
    ForecastErrors(double typical) {
        this.typical = typical;
    }

    /** Adds one forecast. {@code low} and {@code high} bound its prediction interval, or are NaN if it has none. */
    void add(double reading, double mean, double seasonal, double low, double high) {
        double error = mean - reading;
        count++;
        seasonalAbsolute += Math.abs(seasonal - reading);
        absolute += Math.abs(error);
        squared += error * error;
        signed += error;
        if (Math.abs(reading) > NEAR_ZERO * typical) {
            relativeCount++;
            relative += Math.abs(error / reading);
        }
        if (low < high) {
            banded++;
            inside += low <= reading && reading <= high ? 1 : 0;
        }
    }

    public double mae() {
        return absolute / (double) count;
    }

    /** The MAE as a share of the series' mean absolute value; NaN for a series of zeros. */
    public double relativeMae() {
        return typical == 0 ? Double.NaN : mae() / typical;
    }

    public double rmse() {
        return Math.sqrt(squared / (double) count);
    }

    public double bias() {
        return signed / (double) count;
    }

    /** As a share, over the readings that are not near zero; NaN if there are none. */
    public double mape() {
        return relative / (double) relativeCount;
    }

    /** The share of readings within the band, of the forecasts that had one; NaN if none had. */
    public double coverage() {
        return (double) inside / (double) banded;
    }

    /** The skill score, {@code 1 - MAE / MAE of the seasonal forecast}; NaN if the seasonal forecast has no error. */
    public double skill() {
        return seasonalAbsolute > 0 ? 1 - absolute / seasonalAbsolute : Double.NaN;
    }

    /** Adds the errors of another stretch of time. */
    void add(ForecastErrors other) {
        count += other.count;
        absolute += other.absolute;
        seasonalAbsolute += other.seasonalAbsolute;
        squared += other.squared;
        signed += other.signed;
        relativeCount += other.relativeCount;
        relative += other.relative;
        banded += other.banded;
        inside += other.inside;
    }

    /** With no errors yet, for several stretches of one series. */
    static ForecastErrors forAll(List<ForecastErrors> parts) {
        return new ForecastErrors(parts.stream()
                        .mapToDouble(part -> part.typical * (double) part.count)
                        .sum()
                / (double)
                        Math.max(1, parts.stream().mapToLong(part -> part.count).sum()));
    }
}
