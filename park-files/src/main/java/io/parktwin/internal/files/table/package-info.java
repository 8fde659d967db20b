/** Series files as columns of numbers with their time stamps. */
@NullMarked
package io.parktwin.internal.files.table;

import org.jspecify.annotations.NullMarked;
