/** Replay of history. */
@NullMarked
package io.parktwin.internal.planning;

import org.jspecify.annotations.NullMarked;
