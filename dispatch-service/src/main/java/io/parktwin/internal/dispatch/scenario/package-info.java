/** Scenarios of forecast errors, and the reserves that cover them. */
@NullMarked
package io.parktwin.internal.dispatch.scenario;

import org.jspecify.annotations.NullMarked;
