/** Failures that are told to the user in words, without a stack trace. */
@NullMarked
package io.parktwin.internal.core.problem;

import org.jspecify.annotations.NullMarked;
