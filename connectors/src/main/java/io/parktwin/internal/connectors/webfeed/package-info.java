/** Prices and weather from web services. */
@NullMarked
package io.parktwin.internal.connectors.webfeed;

import org.jspecify.annotations.NullMarked;
