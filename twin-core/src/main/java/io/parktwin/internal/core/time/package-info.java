/** Steps, instants and durations. */
@NullMarked
package io.parktwin.internal.core.time;

import org.jspecify.annotations.NullMarked;
