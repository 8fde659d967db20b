/** Wires the modules into a run, and keeps its folder. */
@NullMarked
package io.parktwin.internal.app.run;

import org.jspecify.annotations.NullMarked;
