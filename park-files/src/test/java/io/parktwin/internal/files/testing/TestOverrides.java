package io.parktwin.internal.files.testing;

import static java.util.Objects.requireNonNull;

import io.parktwin.internal.core.park.DispatchSettings;
import io.parktwin.internal.core.park.Objective;
import io.parktwin.internal.core.time.Durations;
import io.parktwin.internal.core.time.Stamps;
import io.parktwin.internal.files.parkfile.Overrides;
import io.parktwin.internal.files.parkfile.Purpose;
import java.util.Locale;

/** Builds {@link Overrides} from values as a user would type them. */
public final class TestOverrides {
    private Stamps.Stamp from;
    private Stamps.Stamp to;
    private Double gap;
    private DispatchSettings.Strategy strategy;
    private Long horizonSeconds;
    private Long everySeconds;
    private Objective objective;
    private Double confidence;
    private Purpose purpose = Purpose.RUN;

    private TestOverrides() {}

    public static TestOverrides overriding() {
        return new TestOverrides();
    }

    public TestOverrides from(String time) {
        from = Stamps.parse(time).orElseThrow();
        return this;
    }

    public TestOverrides to(String time) {
        to = Stamps.parse(time).orElseThrow();
        return this;
    }

    public TestOverrides gap(double share) {
        gap = share;
        return this;
    }

    public TestOverrides strategy(String name) {
        strategy = DispatchSettings.Strategy.valueOf(name.toUpperCase(Locale.ROOT));
        return this;
    }

    public TestOverrides horizon(String duration) {
        horizonSeconds = Durations.parse(duration).orElseThrow();
        return this;
    }

    public TestOverrides every(String duration) {
        everySeconds = Durations.parse(duration).orElseThrow();
        return this;
    }

    public TestOverrides objective(String name) {
        objective = requireNonNull(Objective.byName().get(name));
        return this;
    }

    public TestOverrides confidence(double level) {
        confidence = level;
        return this;
    }

    public TestOverrides purpose(Purpose other) {
        purpose = other;
        return this;
    }

    public Overrides build() {
        return new Overrides(from, to, gap, strategy, horizonSeconds, everySeconds, objective, confidence, purpose);
    }
}
