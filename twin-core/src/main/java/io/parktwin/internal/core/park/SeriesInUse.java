package io.parktwin.internal.core.park;

import io.parktwin.internal.core.series.Value;
import java.lang.reflect.RecordComponent;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Finds the series that devices follow. It walks their records, so that a new kind or figure cannot be forgotten. */
public final class SeriesInUse {
    private SeriesInUse() {}

    public static Set<Integer> of(List<Device> devices) {
        Set<Integer> series = new TreeSet<>();
        collect(devices, series);
        return series;
    }

    private static void collect(@Nullable Object part, Set<Integer> series) {
        if (part instanceof Value value && value.varies()) {
            series.add(value.series());
        }
        if (part instanceof Collection<?> all) {
            all.forEach(element -> collect(element, series));
        } else if (part instanceof Record record) {
            for (RecordComponent component : record.getClass().getRecordComponents()) {
                try {
                    collect(component.getAccessor().invoke(record), series);
                } catch (ReflectiveOperationException e) {
                    throw new IllegalStateException("the records of a device have to be public", e);
                }
            }
        }
    }
}
