/** The run store: one SQLite file with all that a run saw, planned and did. */
@NullMarked
package io.parktwin.internal.connectors.sqlite;

import org.jspecify.annotations.NullMarked;
