package io.parktwin.internal.dispatch.rules;

import io.parktwin.internal.core.ledger.Ledger;
import io.parktwin.internal.core.park.Deferrable;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.DeviceFigures;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.park.Trader;
import io.parktwin.internal.core.physics.Flow;
import io.parktwin.internal.core.physics.Offer;
import io.parktwin.internal.core.physics.PeakCharge;
import io.parktwin.internal.core.physics.Physics;
import io.parktwin.internal.core.physics.SetPoint;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.core.series.Knowledge;
import io.parktwin.internal.core.series.Moment;
import io.parktwin.internal.core.time.Durations;
import io.parktwin.internal.core.time.Timeline;
import io.parktwin.internal.dispatch.forecast.Sampling;
import io.parktwin.internal.dispatch.reserve.StorePool;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a grid would have imported over some past weeks with the stores idle, and a quick replay of the threshold rule on it. The replay takes
 * all stores as one {@link StorePool}, and bills each kWh at its price and each period's peak at its charge.
 */
final class PastImport {
    private static final int SHORTEST_CELL_SECONDS = 900;
    private static final int SAMPLES_A_CELL = 4;

    /** A quarter of an hour or a step. {@code netKw} is below zero for a surplus. Of it, {@code sessionKw} was drawn by cars and shiftable loads. */
    private record Cell(
            double netKw,
            double sessionKw,
            double limitKw,
            double price,
            double exportPrice,
            double dischargeKw,
            boolean cheap,
            boolean worthUsing,
            List<PeakCharge> charges) {}

    private final List<Cell> cells = new ArrayList<>();
    private final double hours;
    private final double unservedPrice;
    private @Nullable PastSessions sessions;
    private double chargeKw;
    private double efficiency;
    private double capacityKwh;
    private double wearPerKwh;

    /** It covers the steps from {@code first} up to {@code end} that have all their readings. */
    PastImport(Park given, int grid, Knowledge known, int first, int end) {
        Timeline own = given.timeline();
        int steps = own.stepsIn(SHORTEST_CELL_SECONDS);
        Timeline timeline = new Timeline(
                        own.zone(), own.epochSecond(first), steps * own.stepSeconds(), (end - first) / steps)
                .with(own.holidays());
        this.hours = timeline.stepHours();
        this.unservedPrice = given.unservedPrice();
        Set<Integer> used = DeviceFigures.series(given.devices());
        List<Moment> moments = IntStream.range(0, timeline.steps())
                .mapToObj(cell -> Moment.of(
                        timeline,
                        cell,
                        1,
                        IntStream.range(0, known.seriesCount())
                                .mapToDouble(s ->
                                        used.contains(s) ? mean(known, own, s, first + cell * steps, steps, end) : 0)
                                .toArray()))
                .filter(at -> Arrays.stream(at.values()).noneMatch(Double::isNaN))
                .toList();
        if (!moments.isEmpty()) {
            addCells(given.over(timeline), grid, moments);
        }
    }

    private static double mean(Knowledge known, Timeline timeline, int series, int first, int steps, int end) {
        return Sampling.mean(step -> value(known, timeline, series, step, end), first, steps, SAMPLES_A_CELL);
    }

    /** A tariff may have no past. It is then taken from the same time in the week after {@code end}, or in a live run, in the coming week or day. */
    private static double value(Knowledge known, Timeline timeline, int series, int step, int end) {
        int day = timeline.stepsIn(Durations.DAY);
        double value = known.isSurprise(series) ? 1 : known.past(series).at(step);
        for (int from : new int[] {end, known.step()}) {
            for (int season : new int[] {7 * day, day}) {
                value = Double.isNaN(value)
                        ? known.published(series, from + Math.floorMod(step - from, season))
                        : value;
            }
        }
        return Double.isNaN(value) && !known.isUncertain(series) ? known.now().values()[series] : value;
    }

    private void addCells(Park park, int grid, List<Moment> moments) {
        Trader trader = park.devices().get(grid).asTrader().orElseThrow();
        List<Physics> physics = Physics.of(park);
        StorePool pool = new StorePool(park, physics, trader.bus(), grid, moments);
        chargeKw = pool.chargeKw();
        capacityKwh = pool.kwh(store -> store.maxKwh() - store.minKwh());
        efficiency = capacityKwh == 0 ? 1 : pool.efficiency();
        wearPerKwh = park.devicesWith(Device::asStore).values().stream()
                .filter(store -> store.bus() == trader.bus())
                .mapToDouble(store -> store.discharge().costPerKwh().at(moments.get(0))
                        + store.charge().costPerKwh().at(moments.get(0)))
                .average()
                .orElse(0);
        Map<Integer, Deferrable> demands = Deferral.demands(park, grid);
        if (capacityKwh == 0 && demands.isEmpty()) {
            return;
        }
        sessions = demands.isEmpty()
                ? null
                : new PastSessions(demands.values(), trader.imports().price(), moments);
        double[] sessionKw = new double[moments.size()];
        double[] netKw = idleNetKw(park, grid, moments, sessionKw);
        double[] prices = moments.stream()
                .mapToDouble(at -> trader.imports().withCarbon(at, park.carbonPrice()))
                .toArray();
        int day = park.timeline().stepsIn(Durations.DAY);
        State fresh = physics.get(grid).initial();
        for (int from = 0; from < netKw.length; from += day) {
            int start = from;
            int end = Math.min(netKw.length, from + day);
            PriceRanks ranks = PriceRanks.of(end - from, part -> prices[start + part]);
            for (int t = from; t < end; t++) {
                Moment at = moments.get(t);
                cells.add(new Cell(
                        netKw[t],
                        sessionKw[t],
                        pool.limitKw(at),
                        prices[t],
                        trader.exports().withCarbon(at, park.carbonPrice()),
                        pool.dischargeKw(pool.uncoveredKw()[t]),
                        ranks.period(prices[t]) == DayAhead.Period.CHEAP,
                        ranks.isWorthUsing(prices[t], efficiency, wearPerKwh),
                        physics.get(grid).peakCharges(at, fresh)));
            }
        }
    }

    /** The import under the rules, with what they leave unserved on the grid's bus, and less what they curtail there. It fills in {@code sessionKw}. */
    private static double[] idleNetKw(Park given, int grid, List<Moment> moments, double[] sessionKw) {
        Set<Integer> deferrable = Deferral.demands(given, grid).keySet();
        Park park = given.withIdleStores();
        int bus = park.devices().get(grid).mainBus();
        Ledger ledger = new Ledger(park);
        RuleBasedController rules = new RuleBasedController(park);
        List<State> states = new ArrayList<>(Physics.initialStates(park));

        List<List<SetPoint>> none = Collections.nCopies(states.size(), List.of());
        double[] netKw = new double[moments.size()];
        for (int t = 0; t < netKw.length; t++) {
            Moment at = moments.get(t);
            List<Offer> offers = new ArrayList<>(ledger.offers(at, states));
            // All import counts alike here, or generators would run to hold the first hour's peak.
            offers.set(grid, ThresholdController.freeUpTo(Double.POSITIVE_INFINITY, offers.get(grid)));
            List<List<SetPoint>> points = rules.balanceAround(offers, none).setPoints();
            for (int d = 0; d < states.size(); d++) {
                Device device = park.devices().get(d);
                Flow flow = ledger.physics(d).apply(at, offers.get(d), points.get(d));
                states.set(d, flow.state());
                sessionKw[t] -= deferrable.contains(d) ? flow.kw()[0] : 0;
                netKw[t] += d == grid
                        ? flow.kw()[0]
                        : device.asGenerator()
                                .filter(source -> source.bus() == bus && source.isRenewable())
                                .map(source -> flow.kw()[0] - source.availableKw(at))
                                .or(() -> device.asDemand()
                                        .filter(load -> load.bus() == bus)
                                        .map(load -> load.demandKw().at(at) + flow.kw()[0]))
                                .orElse(0.0);
            }
        }
        return netKw;
    }

    boolean isEmpty() {
        return cells.isEmpty();
    }

    boolean hasStores() {
        return capacityKwh > 0;
    }

    boolean hasSessions() {
        return sessions != null;
    }

    /** The mean import. No lower threshold could be held. */
    double lowestKw() {
        return Math.max(0, cells.stream().mapToDouble(Cell::netKw).average().orElse(0));
    }

    double highestKw() {
        return cells.stream().mapToDouble(Cell::netKw).max().orElse(0);
    }

    double costUnder(ThresholdTuner.Setting setting) {
        int count = cells.get(0).charges().size();
        double[] peaks = new double[count];
        long[] ends = new long[count];
        double reserveKwh = setting.reserve() * capacityKwh;
        double kwh = capacityKwh / 2;
        double cost = 0;
        PastSessions.Replay replay =
                sessions == null ? null : sessions.new Replay(setting.deferral().timed());
        for (int t = 0; t < cells.size(); t++) {
            Cell cell = cells.get(t);
            double billedKw = Double.POSITIVE_INFINITY;
            for (int c = 0; c < count; c++) {
                PeakCharge charge = cell.charges().get(c);
                peaks[c] = charge.periodEnd() == ends[c] ? peaks[c] : charge.paid();
                ends[c] = charge.periodEnd();
                billedKw = charge.weight() > 0 ? Math.min(billedKw, peaks[c] / charge.weight()) : billedKw;
            }
            double capKw = Math.min(cell.limitKw(), Math.max(setting.thresholdKw(), billedKw));
            double netKw = cell.netKw() - cell.sessionKw();
            if (replay != null) {
                netKw += replay.drawKw(
                        t, Math.min(cell.limitKw(), Math.max(setting.deferral().limitKw(), billedKw)) - netKw);
            }
            double wantedKw =
                    Math.max(netKw - capKw, cell.worthUsing() ? Math.min(netKw, (kwh - reserveKwh) / hours) : 0);
            double givenKw = Math.max(0, Math.min(wantedKw, Math.min(cell.dischargeKw(), kwh / hours)));
            double fillKw = Math.max(-netKw, ((cell.cheap() ? capacityKwh : reserveKwh) - kwh) / efficiency / hours);
            double takenKw = givenKw > 0
                    ? 0
                    : Math.max(
                            0,
                            Math.min(
                                    Math.min(fillKw, capKw - netKw),
                                    Math.min(chargeKw, (capacityKwh - kwh) / efficiency / hours)));
            kwh += hours * (takenKw * efficiency - givenKw);
            double importKw = netKw + takenKw - givenKw;
            cost += hours
                    * (importKw * (importKw > 0 ? cell.price() : cell.exportPrice())
                            + givenKw * wearPerKwh
                            + Math.max(0, importKw - cell.limitKw()) * unservedPrice);
            for (int c = 0; c < count; c++) {
                PeakCharge charge = cell.charges().get(c);
                cost += charge.price() * Math.max(0, charge.weight() * importKw - peaks[c]);
                peaks[c] = Math.max(peaks[c], charge.weight() * importKw);
            }
        }
        return cost + (replay == null ? 0 : replay.costOfMissing());
    }
}
