package io.parktwin.internal.dispatch.reserve;

import io.parktwin.internal.core.control.Guidance;
import io.parktwin.internal.core.control.Outlook;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.park.Store;
import io.parktwin.internal.core.park.Trader;
import io.parktwin.internal.core.physics.PeakCharge;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.dispatch.formulation.ParkPeaks;
import java.util.Arrays;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What one pool of stores should keep over the first day of a window, for its grid's peaks and for the limits of its bus. */
final class PoolReserve {

    /** A kWh that is missing from a limit's reserve throughout costs this share of the price of unserved energy. */
    private static final double SHARE_OF_UNSERVED_PRICE = 0.005;

    private static final double NEAR_THE_LIMIT = 0.9;
    private static final double HOURS_TO_LOSE_THE_SPREAD = 2;
    private static final double LEAST_SHARE_OF_PEAK_PRICE = 0.002;

    private final Park park;
    private final StorePool pool;
    private final Outlook window;
    private final List<ErrorRecord.Day> errors;
    /** The slot at which each cell begins, and last the one after all cells. */
    private final int[] edges;

    private final double[][] uncoveredKw;
    private final double[] hours;
    private final double[] limitKw;
    /** The net load by bus and slot, and by bus as the meters show it now. */
    private final double[][] expectedKw;

    private final double[] presentKw;
    private @Nullable Shaving shaving;

    /** It covers the slots of {@code expectedKw}. {@code periods} are those of the pool's grid. */
    PoolReserve(
            Park park,
            StorePool pool,
            double[][] expectedKw,
            double[] presentKw,
            Outlook window,
            List<ParkPeaks.Period> periods,
            List<ErrorRecord.Day> errors) {
        this.park = park;
        this.pool = pool;
        this.window = window;
        this.errors = errors;
        int slots = expectedKw[0].length;
        this.edges = edges(slots, periods);
        this.uncoveredKw = Arrays.copyOf(pool.uncoveredKw(), slots);
        this.hours = new double[edges.length - 1];
        for (int cell = 0; cell < hours.length; cell++) {
            hours[cell] = (window.edges()[edges[cell + 1]] - window.edges()[edges[cell]])
                    * park.timeline().stepHours();
        }
        this.expectedKw = expectedKw;
        this.presentKw = presentKw;
        this.limitKw = byCell(t -> pool.limitKw(window.slots().get(t)));
    }

    private static int[] edges(int slots, List<ParkPeaks.Period> periods) {
        int[] edges = new int[slots + 1];
        int count = 1;
        for (int t = 1; t < slots; t++) {
            boolean continues = false;
            for (ParkPeaks.Period period : periods) {
                continues |= continuesInterval(period, t);
            }
            if (!continues) {
                edges[count++] = t;
            }
        }
        edges[count++] = slots;
        return Arrays.copyOf(edges, count);
    }

    private static boolean continuesInterval(ParkPeaks.Period period, int slot) {
        int i = slot - period.from();
        return i > 0
                && i < period.bySlot().size()
                && period.bySlot().get(i).intervalStart()
                        == period.bySlot().get(i - 1).intervalStart();
    }

    private double[] byCell(IntToDoubleFunction bySlot) {
        double[] means = new double[edges.length - 1];
        for (int cell = 0; cell < means.length; cell++) {
            for (int t = edges[cell]; t < edges[cell + 1]; t++) {
                means[cell] += bySlot.applyAsDouble(t) * window.stepsIn(t);
            }
            means[cell] /= window.edges()[edges[cell + 1]] - window.edges()[edges[cell]];
        }
        return means;
    }

    private Shaving shaving() {
        if (shaving != null) {
            return shaving;
        }
        int slots = uncoveredKw.length;
        double[][] demandKw = new double[errors.size()][slots];
        double[][] headroomKw = new double[errors.size()][slots];
        for (int bus : IntStream.range(0, presentKw.length).filter(pool::counts).toArray()) {
            LoadScenarios scenarios = new LoadScenarios(bus, window, expectedKw[bus], presentKw[bus], errors);
            for (int k = 0; k < demandKw.length; k++) {
                double[] errorKw = scenarios.errorKw(errors.get(k));
                for (int t = 0; t < slots; t++) {
                    demandKw[k][t] += pool.drawKw(bus, uncoveredKw[t][bus] + errorKw[t]);
                    headroomKw[k][t] += pool.headroomKw(bus, uncoveredKw[t][bus] + errorKw[t]);
                }
            }
        }
        shaving = new Shaving(
                byCell(demandKw),
                byCell(headroomKw),
                pool.beyondHeadroom(),
                hours,
                byCell(t -> pool.dischargeKw(uncoveredKw[t])),
                pool.chargeKw(),
                pool.efficiency(),
                pool.kwh(store -> store.maxKwh() - store.minKwh()));
        return shaving;
    }

    private double[][] byCell(double[][] bySlot) {
        return hours.length == uncoveredKw.length
                ? bySlot
                : Arrays.stream(bySlot).map(kw -> byCell(t -> kw[t])).toArray(double[][]::new);
    }

    /** The reserve for load that the bus could not otherwise serve, if any scenario has some. */
    Optional<Guidance.Floor> forLimits() {
        double[] highestKw = new double[presentKw.length];
        Arrays.setAll(highestKw, bus -> LoadScenarios.highestKw(bus, expectedKw[bus], presentKw[bus], errors));
        if (IntStream.range(0, uncoveredKw.length)
                .allMatch(t -> pool.demandKw(bus -> uncoveredKw[t][bus] + highestKw[bus] - expectedKw[bus][t])
                        <= NEAR_THE_LIMIT * pool.limitKw(window.slots().get(t)))) {
            return Optional.empty();
        }
        double[] kwh = shaving().worstNeedKwh(limitKw);
        double needed = IntStream.range(0, hours.length)
                .filter(cell -> kwh[cell + 1] > 0)
                .mapToDouble(cell -> hours[cell])
                .sum();
        // A bus that only comes near its limit gets a reserve of nothing, which still has its stores keep what costs
        // nothing to keep.
        double[] mostOfLimitKw =
                Arrays.stream(limitKw).map(kw -> NEAR_THE_LIMIT * kw).toArray();
        return needed > 0
                        || Arrays.stream(shaving().worstNeedKwh(mostOfLimitKw)).anyMatch(need -> need > 0)
                ? Optional.of(floor(kwh, SHARE_OF_UNSERVED_PRICE * park.unservedPrice() / Math.max(1, needed)))
                : Optional.empty();
    }

    /** Raises each of the grid's peaks to the demand that is to be defended, and returns the reserve for them all. */
    Guidance.Floor forPeaks(Trader grid, Map<ParkPeaks.Period, Guidance.Peak> peaks, List<State> states) {
        DoubleSummaryStatistics prices = window.slots().stream()
                .mapToDouble(at -> grid.imports().withCarbon(at, park.carbonPrice()))
                .summaryStatistics();
        double spread = Math.max(0, prices.getMax() - prices.getMin() / pool.efficiency());
        double[] kwh = new double[edges.length];
        double dearest = 0;
        for (Map.Entry<ParkPeaks.Period, Guidance.Peak> entry : peaks.entrySet()) {
            Guidance.Peak peak = entry.getValue();
            PeakDefence defence =
                    new PeakDefence(shaving(), cap(entry.getKey(), peaks.values()), peak, pool.usableKwh(states));
            double[] own = defence.reserveKwh(spread);
            Arrays.setAll(kwh, cell -> Math.max(kwh[cell], own[cell]));
            entry.setValue(peak.defending(defence.defended()));
            dearest = Math.max(
                    dearest, peak.price() * Arrays.stream(peak.weights()).max().orElse(0));
        }
        // The price is enough to give up trading for the reserve, and too little to raise the peak for it.
        return floor(kwh, Math.max(spread, LEAST_SHARE_OF_PEAK_PRICE * dearest) / HOURS_TO_LOSE_THE_SPREAD);
    }

    private Shaving.Cap cap(ParkPeaks.Period period, Collection<Guidance.Peak> all) {
        double[] weights = byCell(t -> period.weights()[t]);
        double[] perDemand = Arrays.stream(weights)
                .map(weight -> weight > 0 ? 1 / weight : 0)
                .toArray();
        double[] lessKw = new double[hours.length];
        PeakCharge charge = period.first();
        if (period.from() == 0 && weights[0] > 0) {
            // The first interval has begun, so what is left of it makes up for what has been imported.
            double elapsed = (double) (window.slots().get(0).epochSecond() - charge.intervalStart());
            perDemand[0] *= 1 + elapsed / (3600 * hours[0]);
            lessKw[0] = charge.accrued() / weights[0] / (3600 * hours[0]);
        }
        double[] mostKw = byCell(t -> all.stream()
                .filter(peak -> period.weights()[t] == 0)
                .mapToDouble(peak -> peak.freeKw(t))
                .reduce(pool.limitKw(window.slots().get(t)), Math::min));
        return new Shaving.Cap(perDemand, lessKw, mostKw);
    }

    /** Takes the need at the start of each cell. */
    private Guidance.Floor floor(double[] needKwh, double price) {
        double[] kwh = new double[window.size()];
        double empty = pool.kwh(Store::minKwh);
        for (int cell = 0; cell < hours.length; cell++) {
            for (int t = edges[cell]; t < edges[cell + 1]; t++) {
                double need = t + 1 == edges[cell + 1] ? needKwh[cell + 1] : Math.min(needKwh[cell], needKwh[cell + 1]);
                kwh[t] = need > 0 ? empty + need : 0;
            }
        }
        return new Guidance.Floor(pool.weights(), kwh, price);
    }
}
