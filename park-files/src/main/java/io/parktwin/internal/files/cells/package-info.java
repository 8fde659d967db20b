/** Unpacks files of every format, and sees each table in them as rows of text. */
@NullMarked
package io.parktwin.internal.files.cells;

import org.jspecify.annotations.NullMarked;
