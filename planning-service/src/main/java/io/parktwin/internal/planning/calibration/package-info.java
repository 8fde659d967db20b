/** Fits the figures of devices to what was measured. */
@NullMarked
package io.parktwin.internal.planning.calibration;

import org.jspecify.annotations.NullMarked;
