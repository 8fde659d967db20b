package io.parktwin.internal.core.feed;

/** A value that holds from one epoch second up to another. */
public record Interval(long fromSecond, long toSecond, double value) {}
