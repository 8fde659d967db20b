package io.parktwin.internal.core.park;

import java.util.Map;

/**
 * New figures for a device, under the keys of its basic kind. A source's or a store's are for all its units.
 *
 * @param mode of a converter; empty if it has only one
 * @param keys with numbers, lists and maps as their values
 */
public record Refit(String device, String mode, Map<String, Object> keys) {}
