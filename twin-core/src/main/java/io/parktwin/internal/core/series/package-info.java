/** Time series, and the views that hide their future values from controllers. */
@NullMarked
package io.parktwin.internal.core.series;

import org.jspecify.annotations.NullMarked;
