/** The port for series that are read from a server. */
@NullMarked
package io.parktwin.internal.core.feed;

import org.jspecify.annotations.NullMarked;
