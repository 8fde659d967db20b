/** Forecasters, and the outlook that is made of their forecasts. */
@NullMarked
package io.parktwin.internal.dispatch.forecast;

import org.jspecify.annotations.NullMarked;
