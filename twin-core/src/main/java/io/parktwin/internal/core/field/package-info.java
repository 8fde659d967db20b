/** The ports between a live twin and the field: meters, real devices, and programs that talk to the twin. */
@NullMarked
package io.parktwin.internal.core.field;

import org.jspecify.annotations.NullMarked;
