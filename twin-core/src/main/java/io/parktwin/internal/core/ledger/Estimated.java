package io.parktwin.internal.core.ledger;

import io.parktwin.internal.core.park.DeviceFigures;
import io.parktwin.internal.core.park.Park;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a live step had to estimate, because meters were lost or data had run out. No forecast learns from these series.
 *
 * @param devices those that have a meter, and were settled by their models
 */
public record Estimated(Set<Integer> series, Set<Integer> devices) {
    public static final Estimated NOTHING = new Estimated(Set.of(), Set.of());

    public boolean isEmpty() {
        return series.isEmpty() && devices.isEmpty();
    }

    public Estimated withSeries(Set<Integer> more) {
        return more.isEmpty()
                ? this
                : new Estimated(
                        Stream.concat(series.stream(), more.stream()).collect(Collectors.toCollection(TreeSet::new)),
                        devices);
    }

    /** Whether a grid's import or its prices rest on an estimate. */
    public boolean touches(int grid, Park park) {
        return devices.contains(grid)
                || (!series.isEmpty()
                        && !Collections.disjoint(
                                series,
                                DeviceFigures.series(List.of(park.devices().get(grid)))));
    }
}
