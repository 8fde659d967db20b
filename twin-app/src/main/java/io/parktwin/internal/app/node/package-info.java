/** Runs the command node. */
@NullMarked
package io.parktwin.internal.app.node;

import org.jspecify.annotations.NullMarked;
