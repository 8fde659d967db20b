/** Posts alarms to a web address. */
@NullMarked
package io.parktwin.internal.connectors.webhook;

import org.jspecify.annotations.NullMarked;
