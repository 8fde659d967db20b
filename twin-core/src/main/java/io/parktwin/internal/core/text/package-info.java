/** Numbers and suggestions for people and files, the same in every locale. */
@NullMarked
package io.parktwin.internal.core.text;

import org.jspecify.annotations.NullMarked;
