/** Puts the program together for one platform. */
@NullMarked
package io.parktwin.internal.distribution;

import org.jspecify.annotations.NullMarked;
