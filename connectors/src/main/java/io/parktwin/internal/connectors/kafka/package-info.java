/** Runs over Kafka: the transport, the run's topics, and a broker to embed. */
@NullMarked
package io.parktwin.internal.connectors.kafka;

import org.jspecify.annotations.NullMarked;
