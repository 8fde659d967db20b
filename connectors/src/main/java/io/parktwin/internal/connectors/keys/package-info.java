/** What the protocols share in reading their keys. */
@NullMarked
package io.parktwin.internal.connectors.keys;

import org.jspecify.annotations.NullMarked;
