/** Compares what a period of operation cost with the perfect-foresight cost, and explains the gap. */
@NullMarked
package io.parktwin.internal.planning.evaluation;

import org.jspecify.annotations.NullMarked;
