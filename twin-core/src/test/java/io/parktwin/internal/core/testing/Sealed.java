package io.parktwin.internal.core.testing;

import java.util.List;
import java.util.stream.Stream;

/** Lists the kinds of something, for the tests that each layer has all of them. */
public final class Sealed {
    private Sealed() {}

    /** The records that a sealed interface permits, directly or through other sealed interfaces. */
    public static List<Class<?>> recordsOf(Class<?> type) {
        return type.isRecord()
                ? List.of(type)
                : Stream.of(type.getPermittedSubclasses())
                        .flatMap(one -> recordsOf(one).stream())
                        .toList();
    }
}
