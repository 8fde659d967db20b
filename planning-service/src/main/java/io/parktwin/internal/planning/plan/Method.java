package io.parktwin.internal.planning.plan;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** A way to choose a design. */
public enum Method {
    EXACT,
    REPLAY,
    GA_PSO,
    GA,
    MOPSO,
    TWO_STAGE;

    /** As flags and summaries spell it. */
    public String word() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public static Optional<Method> named(String word) {
        return Stream.of(values()).filter(method -> method.word().equals(word)).findFirst();
    }

    /** Whether it scores a design in the closed loop over the whole period, rather than by optimal days. */
    public boolean replays() {
        return this == REPLAY || this == MOPSO || this == TWO_STAGE;
    }
}
