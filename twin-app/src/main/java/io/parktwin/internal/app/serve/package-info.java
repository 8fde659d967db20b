/** Wires a live twin to its files, its stores and Kafka. */
@NullMarked
package io.parktwin.internal.app.serve;

import org.jspecify.annotations.NullMarked;
