package io.parktwin.internal.planning.calibration;

import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.Exposure;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** Fits every device that was measured and has figures to fit. */
public final class Calibration {
    private Calibration() {}

    /** In the park's order. */
    public static List<Fit> of(Observations seen, Map<Integer, Exposure> exposures) {
        return seen.devices().stream()
                .flatMap(d -> of(seen, d, exposures.getOrDefault(d, Exposure.NONE)))
                .toList();
    }

    private static Stream<Fit> of(Observations seen, int d, Exposure exposure) {
        Device device = seen.park().devices().get(d);
        return Stream.of(
                        device.asConverter().stream()
                                .flatMap(converter -> ConverterFit.of(seen, d, converter, exposure).stream()),
                        device.asStore().stream().map(store -> StoreFit.of(seen, d, store)),
                        device.asGenerator().stream().map(source -> SourceFit.of(seen, d, exposure)),
                        device.asBuilding().stream().map(building -> BuildingFit.of(seen, d, building)))
                .flatMap(Function.identity());
    }
}
