/** Values over time, and the views that keep their future out of reach. */
@NullMarked
package io.parktwin.internal.core.series;

import org.jspecify.annotations.NullMarked;
