package io.parktwin.internal.dispatch.reserve;

import io.parktwin.internal.core.control.Guidance;
import io.parktwin.internal.core.control.Outlook;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.physics.Physics;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.core.series.Moment;
import io.parktwin.internal.core.series.Value;
import io.parktwin.internal.dispatch.formulation.ParkPeaks;
import io.parktwin.internal.dispatch.scenario.Scenarios;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Turns the forecast's past errors into what a window should hold back: energy in stores, and room for plant that is slow to follow. */
public final class Reserves {
    /** With fewer past days than this, their errors say too little. */
    private static final int FEWEST_DAYS = 3;
    /** Plant is slow if it takes more than this to reach full load. */
    private static final double SLOW_HOURS = 3;
    /** Slow plant keeps room for all errors but this share, in this slot and the next. */
    private static final double RISK = 0.02;

    private static final int MARGIN_SLOTS = 2;
    /** The room is for such an error on every bus at once, which is rarer still. */
    private static final double SHARE_OF_UNSERVED_PRICE = RISK / 4;

    private final Park park;
    private final List<Physics> physics;
    private final boolean hasSlowPlant;

    public Reserves(Park park) {
        this.park = park;
        this.physics = Physics.of(park);
        this.hasSlowPlant = park.devices().stream()
                .anyMatch(device -> SLOW_HOURS * device.rampKwPerHour() * device.controls() < device.ratedKw());
    }

    /** Whether past errors could make a difference: there is slow plant, or a store and a limit or a demand charge. */
    public boolean matter() {
        boolean unlimited = park.devicesWith(Device::asStore).values().stream()
                .allMatch(store -> park.devicesWith(Device::asTrader).values().stream()
                        .anyMatch(grid -> grid.bus() == store.bus()
                                && grid.imports().maxKw().equals(Value.UNLIMITED)
                                && grid.tariff().isEmpty()));
        return hasSlowPlant || !unlimited;
    }

    /** The energy to keep in the stores. It also raises {@code peaks} to the demands that are to be defended. */
    public List<Guidance.Floor> floors(
            Moment now,
            Outlook window,
            List<State> states,
            Map<ParkPeaks.Period, Guidance.Peak> peaks,
            List<ErrorRecord.Day> errors) {
        List<Guidance.Floor> floors = new ArrayList<>();
        for (int b = 0; b < park.buses().size() && errors.size() >= FEWEST_DAYS; b++) {
            int bus = b;
            int grid = peaks.keySet().stream()
                    .mapToInt(ParkPeaks.Period::grid)
                    .filter(d -> park.devices().get(d).mainBus() == bus)
                    .findFirst()
                    .orElse(-1);
            StorePool pool = new StorePool(park, physics, bus, grid, window.slots());
            if (!pool.isEmpty()) {
                Map<ParkPeaks.Period, Guidance.Peak> own = new LinkedHashMap<>(peaks);
                own.keySet().removeIf(period -> period.grid() != grid);
                PoolReserve reserve = new PoolReserve(park, pool, now, window, List.copyOf(own.keySet()), errors);
                reserve.forLimits().ifPresent(floors::add);
                if (!own.isEmpty()) {
                    floors.add(
                            reserve.forPeaks(park.devices().get(grid).asTrader().orElseThrow(), own, states));
                    peaks.putAll(own);
                }
            }
        }
        return floors;
    }

    /** The errors that the plant should be able to follow in the first slots. */
    public Guidance.Margins margins(Outlook window, List<ErrorRecord.Day> errors) {
        return !hasSlowPlant || errors.size() < FEWEST_DAYS
                ? Guidance.Margins.NONE
                : new Guidance.Margins(
                        quantiles(window, errors, 1),
                        quantiles(window, errors, -1),
                        SHARE_OF_UNSERVED_PRICE * park.unservedPrice());
    }

    private double[][] quantiles(Outlook window, List<ErrorRecord.Day> errors, int sign) {
        double[][] kw = new double[park.buses().size()][Math.min(MARGIN_SLOTS, window.size())];
        for (int b = 0; b < kw.length; b++) {
            int bus = b;
            Arrays.setAll(
                    kw[b],
                    t -> Math.max(
                            0,
                            Scenarios.quantile(
                                    errors.stream().mapToDouble(day -> sign * day.errorKw()[bus][day.cell(window, t)]),
                                    1 - RISK)));
        }
        return kw;
    }
}
