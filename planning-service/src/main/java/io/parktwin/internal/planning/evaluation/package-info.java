/** What a stretch of operation cost, against what it could have, and why. */
@NullMarked
package io.parktwin.internal.planning.evaluation;

import org.jspecify.annotations.NullMarked;
