/** The named devices. Each is rewritten into the keys of a basic device, with series worked out from the weather. */
@NullMarked
package io.parktwin.internal.files.catalogue;

import org.jspecify.annotations.NullMarked;
