/** The parts of a utility's tariff, and its calendar. */
@NullMarked
package io.parktwin.internal.core.tariff;

import org.jspecify.annotations.NullMarked;
