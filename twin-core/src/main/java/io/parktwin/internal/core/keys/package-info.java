/**
 * The keys of a park file, as its readers and the protocols ask for them. Every value knows its line, for error
 * messages.
 */
@NullMarked
package io.parktwin.internal.core.keys;

import org.jspecify.annotations.NullMarked;
