package io.parktwin.internal.core.field;

/**
 * The set-points that a real device takes.
 *
 * @param safeKw what it is sent when the twin stops or is lost
 * @param kwPerUnit of the number that is written
 */
public record OutputRange(double lowestKw, double highestKw, double safeKw, double kwPerUnit) {}
