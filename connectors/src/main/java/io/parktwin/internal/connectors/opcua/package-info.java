/** OPC UA meters and set-points, with Eclipse Milo. */
@NullMarked
package io.parktwin.internal.connectors.opcua;

import org.jspecify.annotations.NullMarked;
