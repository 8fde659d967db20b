/** What to hold back against being wrong, worked out from the forecast's own past errors. */
@NullMarked
package io.parktwin.internal.dispatch.reserve;

import org.jspecify.annotations.NullMarked;
