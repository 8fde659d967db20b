/** Measures Parktwin. Each ratio comes from one process, in which the work and its baseline take turns. */
@NullMarked
package io.parktwin.internal.benchmarks;

import org.jspecify.annotations.NullMarked;
