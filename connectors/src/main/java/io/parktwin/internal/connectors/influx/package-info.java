/** InfluxDB 1, 2 and 3, through the {@code /write} and {@code /query} routes that they share. */
@NullMarked
package io.parktwin.internal.connectors.influx;

import org.jspecify.annotations.NullMarked;
