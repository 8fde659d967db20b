package io.parktwin.internal.core.series;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** What can be known of a series before it happens. */
public sealed interface Foresight {
    /** All of it, like a tariff. */
    record Known() implements Foresight {}

    /** Only its past, from which it is forecast. */
    record FromPast(Method method) implements Foresight {}

    /** The user's own forecast, one value for each step of the period. */
    record Supplied(double[] values) implements Foresight {}

    /** The built-in ways to forecast. */
    enum Method {
        LEARNED,
        SEASONAL,
        PERSISTENCE,
        /** For outages: persistence, whatever method is chosen for the other series. */
        SURPRISE
    }

    default boolean isSurprise() {
        return this instanceof FromPast past && past.method() == Method.SURPRISE;
    }

    /** The choices that park files and flags name. */
    static Map<String, Foresight> byName() {
        Map<String, Foresight> choices = new LinkedHashMap<>(Map.of("perfect", new Known()));
        for (Method method : List.of(Method.LEARNED, Method.SEASONAL, Method.PERSISTENCE)) {
            choices.put(method.name().toLowerCase(Locale.ROOT), new FromPast(method));
        }
        return choices;
    }
}
