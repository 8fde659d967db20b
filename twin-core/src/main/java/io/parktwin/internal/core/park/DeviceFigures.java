package io.parktwin.internal.core.park;

import io.parktwin.internal.core.series.Value;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Inspects all parameters of devices. It walks their records by reflection, so it cannot miss a new parameter. */
public final class DeviceFigures {
    private DeviceFigures() {}

    /** The series that they follow. */
    public static Set<Integer> series(List<Device> devices) {
        return parts(devices)
                .flatMap(part ->
                        part instanceof Value value && value.varies() ? Stream.of(value.series()) : Stream.empty())
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** Whether two lists of devices agree in every figure. {@code equals} would compare their arrays by identity. */
    public static boolean same(List<Device> some, List<Device> others) {
        return parts(some).toList().equals(parts(others).toList());
    }

    private static Stream<Object> parts(@Nullable Object whole) {
        if (whole instanceof Collection<?> all) {
            return Stream.concat(Stream.of(all.size()), all.stream().flatMap(DeviceFigures::parts));
        } else if (whole instanceof Record record) {
            return Stream.concat(
                    Stream.of(record instanceof Value ? record : record.getClass()),
                    Stream.of(record.getClass().getRecordComponents())
                            .flatMap(component -> parts(valueOf(component, record))));
        }
        return Stream.of(whole instanceof int[] wholes ? Arrays.toString(wholes) : String.valueOf(whole));
    }

    static @Nullable Object valueOf(RecordComponent component, Record record) {
        try {
            return component.getAccessor().invoke(record);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("the records of a park have to be public", e);
        }
    }
}
