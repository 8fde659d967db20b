/** What to build: the year of a design, and the design with the cheapest year. */
@NullMarked
package io.parktwin.internal.planning.sizing;

import org.jspecify.annotations.NullMarked;
