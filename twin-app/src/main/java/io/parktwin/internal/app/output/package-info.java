/** A finished run as a summary and as CSV files. */
@NullMarked
package io.parktwin.internal.app.output;

import org.jspecify.annotations.NullMarked;
