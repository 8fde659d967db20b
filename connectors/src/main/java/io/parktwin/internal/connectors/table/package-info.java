/** Series files as columns of numbers with their time stamps. */
@NullMarked
package io.parktwin.internal.connectors.table;

import org.jspecify.annotations.NullMarked;
