/** What other programs may build on. It keeps working in later releases; nothing under {@code internal} does. */
@NullMarked
package io.parktwin.api;

import org.jspecify.annotations.NullMarked;
