/** The long-range plan: what the time after a window makes of a peak, of stored energy, of a quota and of a running unit. */
@NullMarked
package io.parktwin.internal.dispatch.longrange;

import org.jspecify.annotations.NullMarked;
