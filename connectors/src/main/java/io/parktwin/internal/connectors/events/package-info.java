/** The events on Kafka as JSON. {@code docs/events.schema.json} is their schema. */
@NullMarked
package io.parktwin.internal.connectors.events;

import org.jspecify.annotations.NullMarked;
