package io.parktwin.internal.core.ledger;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Joins consecutive steps in which a bus was short or had to spill into episodes, and keeps the largest. */
public final class Shortfalls {
    private static final int KEPT = 20;

    private final Map<Integer, Shortfall> open = new TreeMap<>();
    private List<Shortfall> largest = List.of();
    private int count;

    void add(int step, int bus, boolean spilled, double kw, double hours, List<String> limits) {
        Shortfall episode = new Shortfall(bus, spilled, step, step + 1, kw, kw * hours, limits);
        Shortfall last = open.get(bus);
        if (last != null && last.toStep() == step && last.spilled() == spilled) {
            episode = last.followedBy(episode);
        } else {
            count++;
            largest = last == null ? largest : largestWith(List.of(last));
        }
        open.put(bus, episode);
    }

    public int count() {
        return count;
    }

    /** The episodes with the most energy, the largest first. */
    public List<Shortfall> largest() {
        return largestWith(open.values());
    }

    private List<Shortfall> largestWith(Collection<Shortfall> more) {
        return Stream.concat(largest.stream(), more.stream())
                .sorted(Comparator.comparingDouble(Shortfall::kwh).reversed())
                .limit(KEPT)
                .toList();
    }
}
