package io.parktwin.internal.core.field;

import java.util.List;
import java.util.Set;

/**
 * The series that a live twin works out from the meters of devices.
 *
 * @param sources the metered sources, whose output gives their availability
 * @param placeholders the metered series for which the park file has nothing, or only made-up values
 */
public record Derivation(List<Balance> balances, List<Integer> sources, Set<Integer> placeholders) {
    public static final Derivation NONE = new Derivation(List.of(), List.of(), Set.of());

    /** A bus on which some loads take what the other devices leave. Each has a series of its own. */
    public record Balance(int bus, List<Integer> loads) {}
}
