/** A connection to an MQTT broker that keeps itself up. */
@NullMarked
package io.parktwin.internal.connectors.mqtt;

import org.jspecify.annotations.NullMarked;
