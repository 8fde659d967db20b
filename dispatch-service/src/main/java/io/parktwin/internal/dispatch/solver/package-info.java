/** Mixed-integer models, solved as linear programs first. The only package that touches OR-Tools. */
@NullMarked
package io.parktwin.internal.dispatch.solver;

import org.jspecify.annotations.NullMarked;
