/** The description of a park: its buses, devices and settings. Buses are referred to by index. */
@NullMarked
package io.parktwin.internal.core.park;

import org.jspecify.annotations.NullMarked;
