/** Modbus TCP: polling meters, writing set-points, and serving a simulated plant. */
@NullMarked
package io.parktwin.internal.connectors.modbus;

import org.jspecify.annotations.NullMarked;
