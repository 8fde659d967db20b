package io.parktwin.internal.planning.plan;

import io.parktwin.internal.core.park.DesignSpace;
import io.parktwin.internal.core.park.Investment;
import io.parktwin.internal.files.parkfile.DesignFile;
import io.parktwin.internal.files.parkfile.LoadedPark;
import io.parktwin.internal.files.parkfile.Purpose;
import io.parktwin.internal.files.testing.ParkFolder;
import io.parktwin.internal.files.testing.TestOverrides;
import io.parktwin.internal.planning.search.Scoring;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;

/** Plans a park file as the command does, in this process and with no files written. */
public final class Plans {
    private Plans() {}

    public static LoadedPark load(Path park, TestOverrides overrides) {
        return ParkFolder.load(park, overrides.purpose(Purpose.PLAN));
    }

    public static LoadedPark load(Path park) {
        return load(park, TestOverrides.overriding());
    }

    public static DesignSpace space(LoadedPark loaded) {
        return new DesignSpace(loaded.study(), loaded.planning(), loaded.builder());
    }

    public static Plan plan(Planner planner) {
        return planner.run(Scoring.local(planner::score, 2, () -> {}), () -> {});
    }

    public static Plan plan(LoadedPark loaded, Method method) {
        return plan(new Planner(space(loaded), method, false, 0));
    }

    /** By the exact method. */
    public static Plan plan(Path park) {
        return plan(load(park), Method.EXACT);
    }

    /** The kW or kWh that a plan gives a device, over all its units. */
    public static double size(Plan plan, String device) {
        List<Investment> all = plan.planning().investments();
        return IntStream.range(0, all.size())
                .filter(i -> plan.year()
                        .park()
                        .devices()
                        .get(all.get(i).device())
                        .name()
                        .equals(device))
                .mapToDouble(i -> plan.design()[i] * all.get(i).sizeOfOne())
                .findFirst()
                .orElseThrow();
    }

    /** Writes the park file of a plan's design beside the one that was planned. */
    public static Path written(LoadedPark loaded, Plan plan) {
        Path folder = loaded.path().getParent();
        return new ParkFolder(folder).write("design.yaml", DesignFile.of(loaded, plan.design(), folder));
    }
}
