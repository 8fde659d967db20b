/** What a live park measures, and the alarms on it. Nothing here reads a clock. */
@NullMarked
package io.parktwin.internal.core.live;

import org.jspecify.annotations.NullMarked;
