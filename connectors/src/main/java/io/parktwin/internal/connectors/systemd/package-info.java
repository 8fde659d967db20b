/** Tells systemd that the service is ready and alive. */
@NullMarked
package io.parktwin.internal.connectors.systemd;

import org.jspecify.annotations.NullMarked;
