/** The offline HTML report of a run. */
@NullMarked
package io.parktwin.internal.app.report;

import org.jspecify.annotations.NullMarked;
