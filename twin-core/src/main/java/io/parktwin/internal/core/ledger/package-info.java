/** Settles each step and adds the steps up. Every reported figure comes from here. */
@NullMarked
package io.parktwin.internal.core.ledger;

import org.jspecify.annotations.NullMarked;
