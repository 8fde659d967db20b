package io.parktwin.internal.core.live;

/**
 * A raw value of a point.
 *
 * @param millis since the epoch, on the twin's clock
 * @param value NaN if its source says that it is bad
 */
public record Reading(int point, long millis, double value) {}
