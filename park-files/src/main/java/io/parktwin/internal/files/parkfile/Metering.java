package io.parktwin.internal.files.parkfile;

import io.parktwin.internal.core.keys.Item;
import io.parktwin.internal.core.keys.Section;
import io.parktwin.internal.files.catalogue.WeatherUse;
import io.parktwin.internal.files.series.SeriesRegistry;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What the readers of devices have to know of the park's meters, which are read after them.
 *
 * @param devices the names of those with a meter
 * @param standsIn whether meters can stand in for a series: in a live run, or on the series that one has kept
 */
record Metering(boolean any, Set<String> devices, boolean hasWeather, boolean standsIn, Optional<EarlierRun> earlier) {
    static Metering of(Section root, boolean standsIn, Optional<EarlierRun> earlier) {
        Collection<Item> meters = root.get("meters")
                .filter(Item::isSection)
                .map(all -> all.section().entries().values())
                .orElse(List.of());
        return new Metering(
                !meters.isEmpty(),
                meters.stream()
                        .filter(Item::isSection)
                        .flatMap(meter -> meter.section().get("device").stream())
                        .map(Item::text)
                        .collect(Collectors.toSet()),
                root.has("weather"),
                standsIn,
                earlier);
    }

    /** Whether a live run stores the weather of a device, so that its model can be fitted. A run goes on with the series that it began with. */
    boolean keeps(String device, WeatherUse weather) {
        return standsIn
                && devices.contains(device)
                && earlier.map(run -> run.series().containsAll(weather.names())).orElse(true);
    }

    boolean isFirstRelease() {
        return earlier.filter(EarlierRun::firstRelease).isPresent();
    }

    /** Leaves a key that the file does not give to the meters, or says why this command cannot. */
    void fillIn(Section device, String key, SeriesRegistry series) {
        device.put(key, series.leaveToMeters(device.self(), key));
        if (!standsIn) {
            device.self()
                    .error(
                            key
                                    + " is missing, and meters give it only while the park is served. Add it as a series. To study what a live run has measured, give its folder to evaluate or to plan --history.");
        }
    }

    /**
     * Whether a source takes its availability from its meter alone. One that has no weather model does so only if the twin does
     * not drive it, since it is then a firm supply.
     */
    boolean givesAvailability(DeviceEntry source, boolean hasWeatherModel) {
        Section keys = source.keys();
        if (!devices.contains(source.name())
                || Stream.of("availability", "irradiance", "wind_speed").anyMatch(keys::has)) {
            return false;
        }
        return hasWeatherModel
                ? !hasWeather
                : standsIn
                        && !source.context().reachable().containsKey(source.name())
                        && earlier.map(run -> run.series().contains(source.name() + ".availability"))
                                .orElse(true);
    }
}
