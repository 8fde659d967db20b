/** The commands. */
@NullMarked
package io.parktwin.internal.app.cli;

import org.jspecify.annotations.NullMarked;
