package io.parktwin.internal.core.park;

import io.parktwin.internal.core.series.Moment;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * The convertibility index of Wang et al. (2022): what converters can give to the buses with loads, over the peak
 * loads.
 *
 * @param pathFactors by bus name, where they are not 1
 * @param peakKw by bus name, in place of the data's
 */
public record Convertibility(Map<String, Double> pathFactors, Map<String, Double> peakKw) {
    /** The index of a park over some moments; NaN if it has no load. */
    public double of(Park park, List<Moment> moments) {
        return Arrays.stream(byDevice(park, moments)).sum();
    }

    /** What each device adds to the index. An output that follows a series counts with its mean. */
    public double[] byDevice(Park park, List<Moment> moments) {
        double[] peaks = new double[park.buses().size()];
        for (Moment at : moments) {
            double[] loads = park.loadKw(at);
            Arrays.setAll(peaks, bus -> Math.max(peaks[bus], loads[bus]));
        }
        Arrays.setAll(peaks, bus -> peakKw.getOrDefault(park.buses().get(bus).name(), peaks[bus]));
        double allKw = Arrays.stream(peaks).sum();
        return park.devices().stream()
                .mapToDouble(device -> device.converts() && peaks[device.mainBus()] > 0
                        ? device.convertedKw(moments)
                                * pathFactors.getOrDefault(
                                        park.buses().get(device.mainBus()).name(), 1.0)
                        : 0)
                .map(kw -> kw / allKw)
                .toArray();
    }
}
