/** What it costs to be sure: a day's schedule at several confidences. */
@NullMarked
package io.parktwin.internal.planning.hedging;

import org.jspecify.annotations.NullMarked;
