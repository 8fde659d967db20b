/** Dispatch by the MILP: for a whole period, or rolling with a balancer behind it. */
@NullMarked
package io.parktwin.internal.dispatch.optimal;

import org.jspecify.annotations.NullMarked;
