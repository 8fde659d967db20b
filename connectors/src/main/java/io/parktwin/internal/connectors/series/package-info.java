/** The forms in which a park file gives a series, and their values on the park's steps. */
@NullMarked
package io.parktwin.internal.connectors.series;

import org.jspecify.annotations.NullMarked;
