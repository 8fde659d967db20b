/** The port to whoever decides the set-points, and what it hands back. */
@NullMarked
package io.parktwin.internal.core.control;

import org.jspecify.annotations.NullMarked;
