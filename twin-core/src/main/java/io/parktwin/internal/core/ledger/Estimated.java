package io.parktwin.internal.core.ledger;

import java.util.Set;

/**
 * What a live step had to estimate, because meters were lost. No forecast learns from these series.
 *
 * @param devices those that have a meter, and were settled by their models
 */
public record Estimated(Set<Integer> series, Set<Integer> devices) {
    public static final Estimated NOTHING = new Estimated(Set.of(), Set.of());

    public boolean isEmpty() {
        return series.isEmpty() && devices.isEmpty();
    }
}
