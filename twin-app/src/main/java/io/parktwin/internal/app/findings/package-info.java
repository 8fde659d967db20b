/** What evaluate, hedge and plan found, as a summary, a document and tables. */
@NullMarked
package io.parktwin.internal.app.findings;

import org.jspecify.annotations.NullMarked;
