package io.parktwin.internal.core.park;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;

/**
 * A factory table from each class of device, or of tariff component, to a layer's implementation for it, such as its
 * physics. It is the only place where that layer names those classes.
 *
 * @param <T> the common supertype, such as {@link Device}
 * @param <C> what the layer passes to each kind's constructor
 * @param <R> what the layer makes of each
 */
public final class Kinds<T, C, R> {
    private final Map<Class<?>, BiFunction<T, C, R>> makers = new HashMap<>();

    public <K extends T> Kinds<T, C, R> with(Class<K> kind, BiFunction<K, C, R> maker) {
        makers.put(kind, (one, context) -> maker.apply(kind.cast(one), context));
        return this;
    }

    public R make(T one, C context) {
        BiFunction<T, C, R> maker = makers.get(one.getClass());
        if (maker == null) {
            throw new IllegalStateException(one.getClass().getSimpleName() + " has no line in this table of kinds");
        }
        return maker.apply(one, context);
    }

    public Set<Class<?>> classes() {
        return Set.copyOf(makers.keySet());
    }
}
