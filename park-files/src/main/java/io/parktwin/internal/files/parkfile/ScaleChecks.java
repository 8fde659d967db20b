package io.parktwin.internal.files.parkfile;

import static java.util.Objects.requireNonNull;

import io.parktwin.internal.core.keys.Item;
import io.parktwin.internal.core.park.Demand;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.park.Study;
import io.parktwin.internal.core.physics.Band;
import io.parktwin.internal.core.physics.Control;
import io.parktwin.internal.core.physics.Physics;
import io.parktwin.internal.core.series.Moment;
import io.parktwin.internal.core.text.Decimals;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Warns of a series that looks off by a factor of 1000, such as W for kW, compared with the rest of the park. */
final class ScaleChecks {
    private static final double FAR_OFF = 200;
    private static final String FIX = " If it is a thousand times off, give the series its unit.";

    private ScaleChecks() {}

    /** {@code items} holds each device's entry in the park file, where warnings are reported. */
    static void run(Study study, Map<Device, Item> items) {
        Park park = study.park();
        Moment peak = Moment.of(
                park.timeline(),
                0,
                1,
                study.series().series().stream()
                        .mapToDouble(
                                series -> IntStream.range(0, park.timeline().steps())
                                        .mapToDouble(series::at)
                                        .max()
                                        .orElse(0))
                        .toArray());
        double[] gridKw = new double[park.buses().size()];
        double[] plantKw = new double[gridKw.length];
        double[] loadKw = new double[gridKw.length];
        for (Physics physics : Physics.of(park)) {
            for (Control control : physics.offer(peak, physics.initial()).controls()) {
                for (int p = 0; p < physics.ports().length; p++) {
                    int port = p;
                    Band.Role role = control.bands().isEmpty()
                            ? Band.Role.VENT
                            : control.bands().get(0).role();
                    (role == Band.Role.EXPORT ? gridKw : role == Band.Role.FIRM_LOAD ? loadKw : plantKw)
                                    [physics.ports()[port]] +=
                            control.bands().stream()
                                    .mapToDouble(band ->
                                            band.flowKw(port, band.toKw()) * (role == Band.Role.FIRM_LOAD ? -1 : 1))
                                    .filter(kw -> kw > 0)
                                    .max()
                                    .orElse(0);
                }
            }
        }
        items.forEach((device, item) -> {
            Demand load = device.asDemand().orElse(null);
            if (load != null && load.demandKw().varies()) {
                int bus = load.bus();
                double kw = load.demandKw().at(peak);
                if (kw > FAR_OFF * (gridKw[bus] + plantKw[bus]) && gridKw[bus] + plantKw[bus] > 0) {
                    item.warning("demand reaches " + Decimals.brief(kw) + " kW, but its bus can get only "
                            + Decimals.brief(gridKw[bus] + plantKw[bus]) + " kW." + FIX);
                } else if (kw > 0 && FAR_OFF * loadKw[bus] < plantKw[bus]) {
                    item.warning("demand reaches only " + Decimals.brief(kw) + " kW, on a bus with "
                            + Decimals.brief(plantKw[bus]) + " kW of plant." + FIX);
                }
            }
        });
        checkPrices(study, items);
    }

    private static void checkPrices(Study study, Map<Device, Item> items) {
        int steps = study.park().timeline().steps();
        List<Moment> samples = IntStream.range(0, 50)
                .mapToObj(i -> study.series().moment((int) ((long) i * steps / 50)))
                .toList();
        Map<Device, Double> means = new LinkedHashMap<>();
        items.keySet()
                .forEach(device -> device.asTrader()
                        .ifPresent(grid -> means.put(
                                device,
                                samples.stream()
                                        .mapToDouble(
                                                at -> Math.abs(grid.imports().pricePerKwh(at)))
                                        .average()
                                        .orElse(0))));
        means.entrySet().stream()
                .filter(mean -> mean.getValue() > 0)
                .min(Map.Entry.comparingByValue())
                .ifPresent(cheapest -> means.forEach((grid, mean) -> {
                    if (mean > FAR_OFF * cheapest.getValue()) {
                        requireNonNull(items.get(grid))
                                .warning("a kWh costs about " + Decimals.brief(mean) + " here, and "
                                        + Decimals.brief(cheapest.getValue()) + " at "
                                        + cheapest.getKey().name()
                                        + ". If this price is per MWh, add billing_unit_kwh: 1000.");
                    }
                }));
    }
}
