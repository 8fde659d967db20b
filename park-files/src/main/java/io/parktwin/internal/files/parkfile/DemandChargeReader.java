package io.parktwin.internal.files.parkfile;

import io.parktwin.internal.core.keys.Range;
import io.parktwin.internal.core.keys.Section;
import io.parktwin.internal.core.park.DemandCharge;
import io.parktwin.internal.core.park.TariffComponent;
import io.parktwin.internal.core.time.Durations;
import java.util.List;

/** Reads a grid's demand charge. */
final class DemandChargeReader {
    private DemandChargeReader() {}

    static List<TariffComponent> read(DeviceEntry grid, Section imports) {
        int step = grid.context().stepSeconds();
        long interval = Math.max(step, imports.seconds("demand_interval", step));
        if (interval % step != 0 || interval > Durations.DAY) {
            imports.error(
                    "demand_interval",
                    "import.demand_interval must be a whole number of steps, and at most 1d. Change it, or the step.");
        }
        return imports.get("demand_charge_per_kw").stream()
                .<TariffComponent>map(rate ->
                        new DemandCharge(grid.context().series().rate(rate, Range.NOT_NEGATIVE), (int) interval))
                .toList();
    }
}
