/** The twin on a clock: meters in, set-points out. */
@NullMarked
package io.parktwin.internal.app.live;

import org.jspecify.annotations.NullMarked;
