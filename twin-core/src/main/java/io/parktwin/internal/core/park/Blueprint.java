package io.parktwin.internal.core.park;

import java.util.function.Function;

/**
 * A park whose sizes are still to be chosen.
 *
 * @param builder makes the park of a design, just as a park file with those sizes would load. Any thread may call it
 */
public record Blueprint(Study study, Planning planning, Function<double[], Park> builder) {
    public Park build(double[] design) {
        return builder.apply(design);
    }

    public Blueprint with(Planning other) {
        return new Blueprint(study, other, builder);
    }
}
