/** A park over a window as a mixed-integer model, and its answer as a schedule. */
@NullMarked
package io.parktwin.internal.dispatch.formulation;

import org.jspecify.annotations.NullMarked;
