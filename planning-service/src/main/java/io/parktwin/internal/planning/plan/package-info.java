/** Answers what to build, by any method. */
@NullMarked
package io.parktwin.internal.planning.plan;

import org.jspecify.annotations.NullMarked;
