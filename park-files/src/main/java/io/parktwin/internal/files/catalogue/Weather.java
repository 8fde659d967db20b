package io.parktwin.internal.files.catalogue;

import io.parktwin.internal.core.feed.WebFeeds;
import io.parktwin.internal.core.keys.Item;
import io.parktwin.internal.core.keys.Range;
import io.parktwin.internal.core.keys.Section;
import io.parktwin.internal.files.table.Site;
import io.parktwin.internal.files.table.TableFile;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The park's own weather file and place, for the devices that name no series of their own. */
public final class Weather {

    private final Optional<Item> file;
    private final Map<String, Item> columns = new HashMap<>();
    private final Path folder;
    private final Map<String, Boolean> present = new HashMap<>();
    private final double latitude;
    private final double longitude;

    public Weather(Section park, Path folder) {
        this.folder = folder;
        this.file = park.get("weather");
        this.latitude = park.number("latitude", new Range(-90, true, 90, "from -90 to 90"), Double.NaN);
        this.longitude = park.number(
                "longitude", new Range(-180, true, 180, "from -180 to 180, east of Greenwich positive"), Double.NaN);
    }

    public WebFeeds.Place place(ZoneId zone) {
        return new WebFeeds.Place(folder.toString(), zone, latitude, longitude);
    }

    /** A column of the weather file, as if the device had written it as an inline series. */
    Optional<Item> column(String name) {
        return file.map(given -> columns.computeIfAbsent(name, key -> {
            Map<String, Object> series =
                    new LinkedHashMap<>(given.isSection() ? given.section().entries() : Map.of("file", given));
            series.put("column", name);
            return given.made(name, series);
        }));
    }

    boolean isFed() {
        return file.filter(given -> given.isSection() && given.section().has("feed"))
                .isPresent();
    }

    /** Whether the file's header has a column. What is wrong with the file is reported when its series are read. */
    boolean hasColumn(String name) {
        return present.computeIfAbsent(
                name,
                key -> file.flatMap(given -> given.isSection() ? given.section().get("file") : Optional.of(given))
                        .filter(path -> TableFile.hasColumn(folder, path.text(), name))
                        .isPresent());
    }

    /** The latitude from the park file, or else from the weather file, or else NaN. */
    double latitude(@Nullable Site site) {
        return Double.isNaN(latitude) && site != null ? site.latitude() : latitude;
    }

    double longitude(@Nullable Site site) {
        return Double.isNaN(longitude) && site != null ? site.longitude() : longitude;
    }
}
