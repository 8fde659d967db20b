package io.parktwin.internal.core.park;

import io.parktwin.internal.core.time.Timeline;
import java.util.List;

/** A park as its file describes it, without the data of its series. */
public record Park(
        String name,
        String currency,
        Timeline timeline,
        double carbonPrice,
        double unservedPrice,
        List<Bus> buses,
        List<Device> devices,
        DispatchSettings dispatch) {

    /** The row of {@code flows.csv} for surplus with nowhere to go. */
    public static final String SPILLED = "spilled";

    /** The row of {@code flows.csv} for energy that a device had to draw and nothing supplied. */
    public static final String UNSERVED = "unserved";

    private static final int FRESH_START_STEPS = 168;

    public int everySteps() {
        return timeline.stepsIn(dispatch.everySeconds());
    }

    /**
     * Whether a controller forgets all that it has kept as this step begins. What it decides from here on depends on
     * the devices' states alone, and not on how a warm solver happened to get there.
     */
    public boolean isFreshStart(int step) {
        int every = everySteps();
        return step % (every * Math.max(1, FRESH_START_STEPS / every)) == 0;
    }
}
