/** One step as an exchange of events, and the port that carries them. */
@NullMarked
package io.parktwin.internal.core.step;

import org.jspecify.annotations.NullMarked;
