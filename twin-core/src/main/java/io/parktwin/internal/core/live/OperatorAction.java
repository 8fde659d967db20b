package io.parktwin.internal.core.live;

/** Who did what to a live twin, and when on its clock. */
public record OperatorAction(long millis, String by, String what) {}
