/** The cost of holding reserves: one window's schedule at several confidence levels. */
@NullMarked
package io.parktwin.internal.planning.hedging;

import org.jspecify.annotations.NullMarked;
