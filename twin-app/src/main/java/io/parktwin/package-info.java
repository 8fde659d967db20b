/** Parktwin as a library. This package and {@link io.parktwin.api} are stable; every other may change. */
@NullMarked
package io.parktwin;

import org.jspecify.annotations.NullMarked;
