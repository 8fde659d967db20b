/** The live twin's HTTP API and its page. */
@NullMarked
package io.parktwin.internal.app.web;

import org.jspecify.annotations.NullMarked;
