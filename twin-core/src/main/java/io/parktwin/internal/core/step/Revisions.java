package io.parktwin.internal.core.step;

import io.parktwin.internal.core.series.Revision;
import java.util.ArrayList;
import java.util.List;

/** The published forecasts that still hold. */
public final class Revisions {
    private List<Revision> held = List.of();

    /** Adds those that have become known in a step, and returns all that reach it, the oldest first. */
    public List<Revision> at(int step, List<Revision> published) {
        if (!published.isEmpty() || !held.isEmpty()) {
            List<Revision> kept = new ArrayList<>(held);
            for (Revision revision : published) {
                Revision known = revision.knownAt(step);
                // One that came in this very step is kept, so that the store has it and a resumed run knows it.
                kept.removeIf(earlier -> earlier.knownStep() < step && known.supersedes(earlier));
                kept.add(known);
            }
            kept.removeIf(revision -> revision.endStep() <= step);
            held = List.copyOf(kept);
        }
        return held;
    }
}
