/** Reads a grid's tariff, from its own keys or from a URDB record. */
@NullMarked
package io.parktwin.internal.files.tariff;

import org.jspecify.annotations.NullMarked;
