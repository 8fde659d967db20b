/** Functional Mock-up Units for co-simulation, FMI 2 and 3. */
@NullMarked
package io.parktwin.internal.connectors.fmi;

import org.jspecify.annotations.NullMarked;
