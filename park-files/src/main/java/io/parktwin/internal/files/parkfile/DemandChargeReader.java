package io.parktwin.internal.files.parkfile;

import io.parktwin.internal.core.keys.Item;
import io.parktwin.internal.core.keys.Range;
import io.parktwin.internal.core.keys.Section;
import io.parktwin.internal.core.park.DemandCharge;
import io.parktwin.internal.core.park.TariffComponent;
import io.parktwin.internal.core.series.Value;
import io.parktwin.internal.core.time.Durations;
import io.parktwin.internal.files.series.SeriesRegistry;
import java.util.ArrayList;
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
        SeriesRegistry series = grid.context().series();
        List<TariffComponent> charges = new ArrayList<>();
        imports.get("demand_charge_per_kw")
                .ifPresent(
                        rate -> charges.add(new DemandCharge(series.rate(rate, Range.NOT_NEGATIVE), (int) interval)));
        for (Item item : imports.get("demand_charges").map(Item::list).orElse(List.of())) {
            Section charge = item.section();
            charges.add(new DemandCharge(
                    charge.require("per_kw", "15")
                            .map(rate -> series.rate(rate, Range.NOT_NEGATIVE))
                            .orElse(Value.ZERO),
                    (int) interval,
                    charge.number("billed_kw", Range.NOT_NEGATIVE, 0)));
            charge.finish();
        }
        return charges;
    }
}
