/** A YAML file as typed values that know their line, and report what is wrong with them. */
@NullMarked
package io.parktwin.internal.files.yaml;

import org.jspecify.annotations.NullMarked;
