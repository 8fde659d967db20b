/** The control cycle: it corrects the set-points within a step, on what the meters say now. */
@NullMarked
package io.parktwin.internal.live.cycle;

import org.jspecify.annotations.NullMarked;
