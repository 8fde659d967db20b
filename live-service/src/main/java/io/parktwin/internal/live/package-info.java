/** The live twin: it takes a park through its steps on a clock, by what its meters say. */
@NullMarked
package io.parktwin.internal.live;

import org.jspecify.annotations.NullMarked;
