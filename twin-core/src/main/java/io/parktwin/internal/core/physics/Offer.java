package io.parktwin.internal.core.physics;

import java.util.List;

/** What a device reports as a step begins: its state, and what it needs or can do. */
public record Offer(State state, List<Control> controls) {}
