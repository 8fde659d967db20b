package io.parktwin.internal.files.table;

import org.jspecify.annotations.Nullable;

/**
 * The time of one row.
 *
 * @param end where the row says it too; its year is 0 if it has only a time of day
 * @param numbered whether {@code start} has the number of an hour or a period in place of its second of the day
 */
record RowTime(TimestampParts start, @Nullable TimestampParts end, boolean numbered) {}
