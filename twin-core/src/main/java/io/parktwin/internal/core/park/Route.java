package io.parktwin.internal.core.park;

import java.util.List;
import java.util.stream.Stream;

/** One way in which energy passes through a device: it feeds some buses, provided that it can draw on some others. */
public record Route(List<Integer> drawn, List<Integer> fed) {
    /** The routes of a device on one bus, which may supply it, take from it, or both. */
    static List<Route> on(int bus, boolean supplies, boolean takes) {
        return Stream.of(
                        new Route(List.of(), supplies ? List.of(bus) : List.of()),
                        new Route(takes ? List.of(bus) : List.of(), List.of()))
                .toList();
    }
}
