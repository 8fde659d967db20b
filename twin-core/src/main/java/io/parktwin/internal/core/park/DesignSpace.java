package io.parktwin.internal.core.park;

import java.util.function.Function;

/**
 * A park whose sizes are still to be chosen.
 *
 * @param builder makes the park of a design, just as a park file with those sizes would load. Any thread may call it
 */
public record DesignSpace(Study study, Planning planning, Function<double[], Park> builder) {
    public Park build(double[] design) {
        return builder.apply(design);
    }

    public DesignSpace with(Planning other) {
        return new DesignSpace(study, other, builder);
    }
}
