/** JSON for states, set-points and schedules, shared by the run store and the events. */
@NullMarked
package io.parktwin.internal.connectors.json;

import org.jspecify.annotations.NullMarked;
