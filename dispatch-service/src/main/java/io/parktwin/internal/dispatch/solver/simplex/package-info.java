/** A simplex method for small models that are solved again and again. OR-Tools copies and checks the whole model on every call, which takes
 * several times as long as the few pivots that a rolling window needs. */
@NullMarked
package io.parktwin.internal.dispatch.solver.simplex;

import org.jspecify.annotations.NullMarked;
