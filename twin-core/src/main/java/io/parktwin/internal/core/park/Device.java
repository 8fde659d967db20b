package io.parktwin.internal.core.park;

import java.util.Locale;

/** One of the six basic devices, or a quota. Capacities are totals over all units, except in a {@link Converter}. */
public sealed interface Device permits Converter, Quota, Device.OnOneBus {
    String name();

    /** The buses it is connected to, each once. Its flows come in this order. */
    int[] ports();

    /** Its basic type, as park files name it. */
    default String type() {
        return getClass().getSimpleName().toLowerCase(Locale.ROOT);
    }

    default Pollution pollution() {
        return Pollution.NONE;
    }

    /** The highest set-point of a source, converter or store, over all its units; 0 for the others. */
    default double ratedKw() {
        return this instanceof Converter converter
                ? converter.units()
                        * converter.modes().stream()
                                .mapToDouble(Converter.Mode::maxKw)
                                .max()
                                .orElse(0)
                : this instanceof Storage store
                        ? store.discharge().maxKw()
                        : this instanceof Source source ? source.capacityKw() : 0;
    }

    /** A device with a single connection. */
    sealed interface OnOneBus extends Device permits Grid, Load, Source, Vent, Storage {
        int bus();

        @Override
        default int[] ports() {
            return new int[] {bus()};
        }
    }
}
