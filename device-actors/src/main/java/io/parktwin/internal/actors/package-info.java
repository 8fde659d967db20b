/** The devices as Vert.x verticles, kept in lock step over a transport. */
@NullMarked
package io.parktwin.internal.actors;

import org.jspecify.annotations.NullMarked;
