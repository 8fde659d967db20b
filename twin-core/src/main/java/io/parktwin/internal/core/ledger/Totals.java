package io.parktwin.internal.core.ledger;

import io.parktwin.internal.core.control.Decision;
import io.parktwin.internal.core.control.Schedule;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.physics.Bill;
import io.parktwin.internal.core.physics.State;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The sums of a run, integrated as it goes. */
public final class Totals implements StepListener {
    private final Park park;
    private final Bill[] bills;
    private final double[][] fedKwh;
    private final double[][] drawnKwh;
    private final double[] unservedKwh;
    private final double[] spilledKwh;
    private final Shortfalls shortfalls = new Shortfalls();
    private final Map<Decision.Basis, Integer> stepsByBasis = new EnumMap<>(Decision.Basis.class);
    private final Map<Schedule.Reason, Integer> schedules = new EnumMap<>(Schedule.Reason.class);
    private final ImportProfile imports;
    private final double[] unexplainedKwh;
    private final double[] missedKwh;
    private final Map<Integer, Endurance> endurances = new TreeMap<>();
    private double largestGap;
    private List<SettledStep.Entry> last = List.of();

    public Totals(Park park) {
        this.park = park;
        this.imports = new ImportProfile(park);
        this.missedKwh = new double[park.devices().size()];
        park.devicesWith(Device::asReserve).forEach((d, reserve) -> endurances.put(d, new Endurance(park, reserve)));
        this.unexplainedKwh = new double[park.buses().size()];
        this.bills = Collections.nCopies(park.devices().size(), Bill.ZERO).toArray(Bill[]::new);
        this.fedKwh = byPort(park);
        this.drawnKwh = byPort(park);
        this.unservedKwh = new double[park.buses().size()];
        this.spilledKwh = new double[park.buses().size()];
    }

    private static double[][] byPort(Park park) {
        return park.devices().stream()
                .map(device -> new double[device.ports().length])
                .toArray(double[][]::new);
    }

    @Override
    public void settled(SettledStep step) {
        double hours = step.moment().hours();
        last = step.entries();
        imports.settled(step);
        endurances.values().forEach(endurance -> endurance.settled(step));
        for (int d = 0; d < bills.length; d++) {
            bills[d] = bills[d].plus(last.get(d).bill());
            missedKwh[d] += last.get(d).flow().state().missedKwh();
            double[] kw = last.get(d).flow().kw();
            for (int port = 0; port < kw.length; port++) {
                (kw[port] > 0 ? fedKwh : drawnKwh)[d][port] += Math.abs(kw[port]) * hours;
            }
        }
        for (int bus = 0; bus < unservedKwh.length; bus++) {
            SettledStep.Balance balance = step.balances().get(bus);
            unservedKwh[bus] += balance.unservedKw() * hours;
            spilledKwh[bus] += balance.spilledKw() * hours;
            unexplainedKwh[bus] += Math.abs(balance.unexplainedKw()) * hours;
            double lostKw = Math.max(balance.unservedKw(), balance.spilledKw());
            if (lostKw > 0) {
                shortfalls.add(
                        step.step(), bus, balance.spilledKw() > balance.unservedKw(), lostKw, hours, balance.limits());
            }
        }
        stepsByBasis.merge(step.decision().basis(), 1, Integer::sum);
        Schedule issued = step.decision().issued();
        if (issued != null) {
            schedules.merge(issued.reason(), 1, Integer::sum);
            largestGap = Math.max(largestGap, issued.gap());
        }
    }

    public Costs costs() {
        return Costs.of(
                bill(),
                Arrays.stream(unservedKwh).sum() + Arrays.stream(spilledKwh).sum(),
                park.carbonPrice(),
                park.unservedPrice());
    }

    /** The bills of all devices together. */
    public Bill bill() {
        return Arrays.stream(bills).reduce(Bill.ZERO, Bill::plus);
    }

    public Bill bill(int device) {
        return bills[device];
    }

    public double fedKwh(int device, int port) {
        return fedKwh[device][port];
    }

    public double drawnKwh(int device, int port) {
        return drawnKwh[device][port];
    }

    public double unservedKwh(int bus) {
        return unservedKwh[bus];
    }

    public double spilledKwh(int bus) {
        return spilledKwh[bus];
    }

    /** The sum of the absolute meter imbalances on a bus. */
    public double unexplainedKwh(int bus) {
        return unexplainedKwh[bus];
    }

    /** What a device's sessions went without, whoever was to blame. */
    public double missedKwh(int device) {
        return missedKwh[device];
    }

    /** By each reserve for outages. */
    public Map<Integer, Endurance> endurances() {
        return Collections.unmodifiableMap(endurances);
    }

    /** The reserves for outages that were short while they were due, of those that name no price for it. */
    public List<String> brokenReserves() {
        return park.devicesWith(Device::asReserve).entrySet().stream()
                .filter(reserve -> Double.isNaN(reserve.getValue().shortfallPrice())
                        && bills[reserve.getKey()].quota()
                                > 1e-3 * reserve.getValue().priceOfShortfall(park))
                .map(reserve -> reserve.getValue().name())
                .toList();
    }

    public ImportProfile imports() {
        return imports;
    }

    public Shortfalls shortfalls() {
        return shortfalls;
    }

    public Map<Decision.Basis, Integer> stepsByBasis() {
        return Collections.unmodifiableMap(stepsByBasis);
    }

    public Map<Schedule.Reason, Integer> schedules() {
        return Collections.unmodifiableMap(schedules);
    }

    public double largestGap() {
        return largestGap;
    }

    /** A device's state after the last step. */
    public State finalState(int device) {
        return last.get(device).flow().state();
    }
}
