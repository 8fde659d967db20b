/** Dispatch by fixed priorities, with no solver: the baseline and the fallback. */
@NullMarked
package io.parktwin.internal.dispatch.rules;

import org.jspecify.annotations.NullMarked;
