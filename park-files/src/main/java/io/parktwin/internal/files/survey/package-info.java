/** Looks at a user's own exports, and drafts a park file that runs on them. */
@NullMarked
package io.parktwin.internal.files.survey;

import org.jspecify.annotations.NullMarked;
