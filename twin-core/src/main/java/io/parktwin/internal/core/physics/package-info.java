/** What each device can do, does and costs in a step: state, and pure functions of it. */
@NullMarked
package io.parktwin.internal.core.physics;

import org.jspecify.annotations.NullMarked;
