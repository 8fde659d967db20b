/** Reads a park file, and reports every mistake in it at once. */
@NullMarked
package io.parktwin.internal.files.parkfile;

import org.jspecify.annotations.NullMarked;
