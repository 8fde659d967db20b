package io.parktwin.internal.planning.sizing;

import io.parktwin.internal.core.park.Planning;
import java.util.List;
import java.util.stream.Stream;

/** A figure that a design can be held to. */
public enum Target {
    BUDGET("planning.budget", "the capital cost"),
    CONVERTIBILITY("the convertibility target", "the index"),
    CO2("planning.max_co2_kg", "a year's CO2 in kg"),
    RENEWABLE_SHARE("planning.min_renewable_share", "the share");

    final String key;
    final String figure;

    Target(String key, String figure) {
        this.key = key;
        this.figure = figure;
    }

    public String key() {
        return key;
    }

    public double asked(Planning.Targets targets) {
        return switch (this) {
            case BUDGET -> targets.budget();
            case CONVERTIBILITY -> targets.convertibility();
            case CO2 -> targets.co2Kg();
            case RENEWABLE_SHARE -> targets.renewableShare();
        };
    }

    public double reached(Score score) {
        return switch (this) {
            case BUDGET -> score.capital();
            case CONVERTIBILITY -> score.convertibility();
            case CO2 -> score.co2Kg();
            case RENEWABLE_SHARE -> score.renewableShare();
        };
    }

    double low(Planning.Targets targets) {
        return this == RENEWABLE_SHARE
                ? asked(targets)
                : this == CONVERTIBILITY ? asked(targets) - targets.tolerance() : Double.NEGATIVE_INFINITY;
    }

    double high(Planning.Targets targets) {
        return this == RENEWABLE_SHARE
                ? Double.POSITIVE_INFINITY
                : asked(targets) + (this == CONVERTIBILITY ? targets.tolerance() : 0);
    }

    /** By how much a score misses this target, as a share of the target; 0 if it is met or not set. */
    public double missedBy(Score score, Planning.Targets targets) {
        double miss = Math.max(low(targets) - reached(score), reached(score) - high(targets))
                / Math.max(1, Math.abs(asked(targets)));
        return miss > 1e-6 ? miss : 0;
    }

    static List<Target> askedIn(Planning.Targets targets) {
        return Stream.of(values())
                .filter(target -> !Double.isNaN(target.asked(targets)))
                .toList();
    }
}
