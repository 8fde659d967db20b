package io.parktwin.internal.dispatch.reserve;

import io.parktwin.internal.core.control.Guidance;
import io.parktwin.internal.core.control.Outlook;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.park.Trader;
import io.parktwin.internal.core.physics.Physics;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.core.series.Moment;
import io.parktwin.internal.core.series.Value;
import io.parktwin.internal.core.time.Durations;
import io.parktwin.internal.dispatch.formulation.ParkPeaks;
import io.parktwin.internal.dispatch.scenario.Reserve;
import io.parktwin.internal.dispatch.scenario.Scenarios;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Turns the forecast's past errors into what a window should hold back: energy in stores, and room for plant that is slow to follow. */
public final class Reserves {
    /** With fewer past days than this, their errors say too little. */
    private static final int FEWEST_DAYS = 3;
    /** Plant is slow if it takes more than this to reach full load. */
    private static final double SLOW_HOURS = 3;
    /** Slow plant keeps room for all errors but this share, in this slot and the next. */
    private static final double RISK = 0.02;

    private static final int MARGIN_SLOTS = 2;
    /** A unit that stops must not be missed while it is held off, for up to so many slots. */
    private static final int MOST_MARGIN_SLOTS = 6;
    /** The room is for such an error on every bus at once, which is rarer still. */
    private static final double SHARE_OF_UNSERVED_PRICE = RISK / 4;

    private final Park park;
    private final List<Physics> physics;
    /** A stop cannot be taken back at all, so its errors are widened. */
    private final double upFactor;

    private final int upSlots;
    private final int downSlots;
    /** The buses that can run short or have a demand charge, and that some store can relieve. */
    private final List<Integer> buses;

    public Reserves(Park park) {
        this.park = park;
        this.physics = Physics.of(park);
        boolean hasSlowPlant = park.devices().stream()
                .anyMatch(device -> SLOW_HOURS * device.rampKwPerHour() * device.controls() < device.ratedKw());
        int stoppedSteps = park.timeline()
                .stepsIn(park.devices().stream()
                        .mapToLong(Device::minDownSeconds)
                        .max()
                        .orElse(0));
        BitSet relieved = relievedByStores(park);
        park.devicesWith(Device::asTrader).values().stream()
                .filter(Reserves::isPlentiful)
                .forEach(grid -> relieved.clear(grid.bus()));
        this.buses = relieved.stream().boxed().toList();
        this.upFactor = stoppedSteps > 1 ? LoadScenarios.WIDENING : 1;
        this.downSlots = hasSlowPlant ? MARGIN_SLOTS : 0;
        this.upSlots = Math.max(downSlots, stoppedSteps > 1 ? Math.min(MOST_MARGIN_SLOTS, stoppedSteps) : 0);
    }

    private static boolean isPlentiful(Trader grid) {
        return grid.imports().maxKw().equals(Value.UNLIMITED) && grid.tariff().isEmpty();
    }

    /** The buses that have a store, or feed a converter that feeds one. */
    private static BitSet relievedByStores(Park park) {
        BitSet stored = new BitSet();
        park.devicesWith(Device::asStore).values().forEach(store -> stored.set(store.bus()));
        BitSet relieved = (BitSet) stored.clone();
        for (Device device : park.devices()) {
            if (device.converts() && Arrays.stream(device.ports()).anyMatch(stored::get)) {
                IntStream.range(0, device.modeNames().size())
                        .forEach(mode -> relieved.set(device.ports()[device.inputPort(mode)]));
            }
        }
        return relieved;
    }

    /** Whether past errors could make a difference: there is slow plant, or a store and a limit or a demand charge. */
    public boolean matter() {
        return upSlots > 0 || !buses.isEmpty();
    }

    /** The energy to keep in the stores. It also raises {@code peaks} to the demands that are to be defended. */
    public List<Guidance.Floor> floors(
            Moment now,
            Outlook window,
            List<State> states,
            Map<ParkPeaks.Period, Guidance.Peak> peaks,
            List<ErrorRecord.Day> errors) {
        List<Guidance.Floor> floors = new ArrayList<>();
        if (errors.size() < FEWEST_DAYS || buses.isEmpty()) {
            return floors;
        }
        double[][] expectedKw = firstDayKw(window);
        double[] presentKw = Reserve.netLoadKw(park, now, true);
        for (int bus : buses) {
            int grid = peaks.keySet().stream()
                    .mapToInt(ParkPeaks.Period::grid)
                    .filter(d -> park.devices().get(d).mainBus() == bus)
                    .findFirst()
                    .orElse(-1);
            StorePool pool = new StorePool(park, physics, bus, grid, window.slots());
            if (!pool.isEmpty()) {
                Map<ParkPeaks.Period, Guidance.Peak> own = new LinkedHashMap<>(peaks);
                own.keySet().removeIf(period -> period.grid() != grid);
                PoolReserve reserve =
                        new PoolReserve(park, pool, expectedKw, presentKw, window, List.copyOf(own.keySet()), errors);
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

    /** The net load by bus, and by slot of a window's first day. */
    private double[][] firstDayKw(Outlook window) {
        int slots = window.slotOf(Math.min(
                                window.endStep(),
                                window.firstStep() + park.timeline().stepsIn(Durations.DAY))
                        - 1)
                + 1;
        double[][] kw = new double[park.buses().size()][slots];
        for (int t = 0; t < slots; t++) {
            double[] byBus = Reserve.netLoadKw(park, window.slots().get(t), true);
            for (int bus = 0; bus < kw.length; bus++) {
                kw[bus][t] = byBus[bus];
            }
        }
        return kw;
    }

    /** The errors that the plant should be able to follow in the first slots. */
    public Guidance.Margins margins(Outlook window, List<ErrorRecord.Day> errors) {
        return upSlots == 0 || errors.size() < FEWEST_DAYS
                ? Guidance.Margins.NONE
                : new Guidance.Margins(
                        quantiles(window, errors, upFactor, upSlots),
                        quantiles(window, errors, -1, downSlots),
                        SHARE_OF_UNSERVED_PRICE * park.unservedPrice());
    }

    private double[][] quantiles(Outlook window, List<ErrorRecord.Day> errors, double factor, int slots) {
        double[][] kw = new double[park.buses().size()][Math.min(slots, window.size())];
        double[] samples = new double[errors.size()];
        for (int bus = 0; bus < kw.length; bus++) {
            for (int t = 0; t < kw[bus].length; t++) {
                int cell = errors.get(0).cell(window, t);
                for (int k = 0; k < samples.length; k++) {
                    samples[k] = factor * errors.get(k).errorKw()[bus][cell];
                }
                kw[bus][t] = Math.max(0, Scenarios.quantile(samples, 1 - RISK));
            }
        }
        return kw;
    }
}
