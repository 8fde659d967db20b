/** What may happen in place of a forecast, and the reserves that cover it. */
@NullMarked
package io.parktwin.internal.dispatch.scenario;

import org.jspecify.annotations.NullMarked;
