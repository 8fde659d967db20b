/** Sizing: the yearly cost of a design, and the design with the lowest yearly cost. */
@NullMarked
package io.parktwin.internal.planning.sizing;

import org.jspecify.annotations.NullMarked;
