/** The forms in which a park file gives a series, and their values on the park's steps. */
@NullMarked
package io.parktwin.internal.files.series;

import org.jspecify.annotations.NullMarked;
