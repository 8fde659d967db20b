/** Searches over designs, after five papers. */
@NullMarked
package io.parktwin.internal.planning.search;

import org.jspecify.annotations.NullMarked;
