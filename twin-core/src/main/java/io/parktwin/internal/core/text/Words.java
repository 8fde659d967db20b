package io.parktwin.internal.core.text;

import java.util.Locale;

/** Spells an enum's constant as park files, stores and events do. */
public final class Words {
    private Words() {}

    public static String of(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }
}
