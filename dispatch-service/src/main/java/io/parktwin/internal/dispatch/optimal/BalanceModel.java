package io.parktwin.internal.dispatch.optimal;

import io.parktwin.internal.core.control.Schedule;
import io.parktwin.internal.core.park.OutageReserve;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.physics.Band;
import io.parktwin.internal.core.physics.Control;
import io.parktwin.internal.core.physics.Offer;
import io.parktwin.internal.core.physics.SetPoint;
import io.parktwin.internal.core.series.Moment;
import io.parktwin.internal.dispatch.solver.Model;
import io.parktwin.internal.dispatch.solver.Solution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The balancing problem of one step: how far each control moves from its plan. It uses only the devices' offers. */
final class BalanceModel {

    private static final double TOLERANCE_KW = 1e-5;

    /**
     * What has to be balanced.
     *
     * @param fixedKw by bus, what the devices add that make no offer; or empty
     * @param reservesInUse those whose grid is down
     */
    record Step(Moment now, List<Offer> offers, double[] fixedKw, List<OutageReserve> reservesInUse) {}

    /** The row that keeps the critical load of a bus from being shed. */
    private record ShedLimit(int bus, int row) {}

    private final Model model = new Model();
    private final Park park;
    private final Schedule schedule;
    private final int slot;
    private final DeviationPrices prices;
    private final int[] balance;
    private final List<Integer> losses = new ArrayList<>();
    private final List<ShedLimit> mostShed = new ArrayList<>();
    private final List<List<Function<Solution, SetPoint>>> readers = new ArrayList<>();
    private final List<Predicate<Solution>> shedding = new ArrayList<>();

    /** The row for a limit that the controls of the device in hand share, or -1. */
    private int jointLimit = -1;

    private boolean couldSwitch;

    /** With {@code switching}, units may start, stop or change mode against the plan. */
    BalanceModel(Park park, Schedule schedule, int slot, Step step, boolean switching) {
        List<Offer> offers = step.offers();
        double[] fixedKw = step.fixedKw();
        this.park = park;
        this.schedule = schedule;
        this.slot = slot;
        this.prices = new DeviationPrices(park, schedule, slot, offers);
        balance = new int[park.buses().size()];
        for (int bus = 0; bus < balance.length; bus++) {
            balance[bus] = model.equalTo(0);
            if (fixedKw.length > 0) {
                model.constant(balance[bus], fixedKw[bus]);
            }
            addLoss(bus, -1, park.unservedPrice());
            addLoss(bus, 1, park.missingEnergyPrice());
        }
        for (OutageReserve reserve : step.reservesInUse()) {
            int row = model.atMost(reserve.sheddableKw(park, step.now()));
            model.term(row, model.variable(0, Model.INFINITY, OutageReserve.criticalPrice(park)), -1);
            mostShed.add(new ShedLimit(reserve.bus(), row));
        }
        for (int d = 0; d < offers.size(); d++) {
            List<SetPoint> planned = schedule.plans().get(d).setPoints(slot);
            List<Function<Solution, SetPoint>> device = new ArrayList<>();
            jointLimit = planned.size() > 1
                    ? park.devices()
                            .get(d)
                            .asFlexible()
                            .map(demand -> model.atMost(demand.mostKw(step.now())))
                            .orElse(-1)
                    : -1;
            for (int c = 0; c < planned.size(); c++) {
                Control control = offers.get(d).controls().get(c);
                device.add(add(d, control, control.nearest(planned.get(c)), switching));
            }
            readers.add(device);
        }
    }

    private void addLoss(int bus, int sign, double price) {
        losses.add(model.variable(0, Model.INFINITY, price));
        model.term(balance[bus], losses.get(losses.size() - 1), sign);
    }

    private Function<Solution, SetPoint> add(int device, Control control, SetPoint target, boolean switching) {
        List<Band> inMode = new ArrayList<>(control.bands().size());
        for (Band band : control.bands()) {
            if (band.mode() == target.mode()) {
                inMode.add(band);
            }
        }
        boolean canSwitch = inMode.size() < control.bands().size() || (control.mayStop() && target.running());
        couldSwitch |= canSwitch;
        if (switching && canSwitch) {
            return addChoice(device, control, control.bands(), target, control.mayStop());
        }
        if (inMode.isEmpty()
                || (jointLimit >= 0 && inMode.get(inMode.size() - 1).toKw() == 0)) {
            return solution -> target;
        }
        if (inMode.size() > 1 && inMode.get(0).role() == Band.Role.CONVERT) {
            return addChoice(device, control, inMode, target, false);
        }
        Function<Solution, SetPoint> reader =
                addMoves(device, control, withPlannedPeak(device, inMode, target), target);
        if (inMode.get(0).role() == Band.Role.FIRM_LOAD) {
            shedding.add(solution -> reader.apply(solution).kw() < inMode.get(0).toKw() - TOLERANCE_KW);
        }
        return reader;
    }

    /** Import up to the peak that the schedule expects for the month adds nothing to the demand charge. */
    private List<Band> withPlannedPeak(int device, List<Band> bands, SetPoint target) {
        Band peak = bands.get(bands.size() - 1);
        if (peak.role() != Band.Role.PEAK_IMPORT) {
            return bands;
        }
        double freeKw = peak.between(bands.get(1).toKw(), peak.toKw())
                .clamp(Math.max(target.kw(), schedule.plans().get(device).peakKw()[slot]));
        return Stream.concat(
                        Stream.of(bands.get(0), bands.get(1).between(0, freeKw)),
                        bands.stream()
                                .skip(2)
                                .map(band ->
                                        band.between(Math.max(band.fromKw(), freeKw), Math.max(band.toKw(), freeKw))))
                .toList();
    }

    /**
     * Adds an upward and a downward variable for each band. The prices are made to rise from band to band, so that the
     * bands fill in order and moving both ways at once never pays.
     */
    private Function<Solution, SetPoint> addMoves(int device, Control control, List<Band> bands, SetPoint target) {
        int[] buses = park.devices().get(device).ports();
        for (int port = 0; port < buses.length; port++) {
            model.constant(balance[buses[port]], control.flowKw(port, target));
        }
        int[] ups = new int[bands.size()];
        int[] downs = new int[bands.size()];
        double cost = -Model.INFINITY;
        double saving = Model.INFINITY;
        for (int b = 0; b < bands.size(); b++) {
            Band band = bands.get(b);
            double roomKw = band.toKw() - band.clamp(target.kw());
            if (roomKw > 0) {
                cost = Math.max(cost, prices.of(device, band).up());
                saving = Math.min(saving, cost - 1e-7);
            }
            ups[b] = addFlows(model.variable(0, roomKw, roomKw > 0 ? cost : 0), buses, port -> band.perKw()[port]);
        }
        for (int b = bands.size() - 1; b >= 0; b--) {
            Band band = bands.get(b);
            double roomKw = band.clamp(target.kw()) - band.fromKw();
            saving = roomKw > 0 ? Math.min(saving, prices.of(device, band).down()) : saving;
            downs[b] =
                    addFlows(model.variable(0, roomKw, roomKw > 0 ? -saving : 0), buses, port -> -band.perKw()[port]);
        }
        if (jointLimit >= 0) {
            addSetPoint(jointLimit, 1, target, ups, downs);
        }
        for (ShedLimit limit : mostShed) {
            if (bands.get(0).role() == Band.Role.FIRM_LOAD && buses[0] == limit.bus()) {
                model.constant(limit.row(), bands.get(bands.size() - 1).toKw());
                addSetPoint(limit.row(), -1, target, ups, downs);
            }
        }
        return solution -> new SetPoint(target.mode(), target.kw() + solution.sum(ups) - solution.sum(downs));
    }

    private void addSetPoint(int row, int sign, SetPoint target, int[] ups, int[] downs) {
        model.constant(row, sign * target.kw());
        for (int b = 0; b < ups.length; b++) {
            model.term(row, ups[b], sign).term(row, downs[b], -sign);
        }
    }

    /** One binary for each band: for a part-load curve, or for a unit that may switch. */
    private Function<Solution, SetPoint> addChoice(
            int device, Control control, List<Band> bands, SetPoint target, boolean mayStop) {
        int[] buses = park.devices().get(device).ports();
        int one = model.row(mayStop ? 0 : 1, 1);
        int distance = model.equalTo(target.kw());
        DeviationPrices.Move move = prices.of(device, control.band(target));
        double cost = control.band(target).costPerKwh();
        model.term(distance, model.variable(0, Model.INFINITY, Math.max(0, move.up() - cost)), -1);
        model.term(distance, model.variable(0, Model.INFINITY, Math.max(0, cost - move.down())), 1);
        int[] chosen = new int[bands.size()];
        int[] kw = new int[bands.size()];
        for (int b = 0; b < bands.size(); b++) {
            Band band = bands.get(b);
            double start = band.mode() == target.mode()
                    ? 0
                    : 1e-3 + control.startCost() / park.timeline().stepHours();
            chosen[b] = addFlows(model.variable(0, 1, start), buses, port -> band.fixedKw()[port]);
            kw[b] = addFlows(model.variable(0, band.toKw(), band.costPerKwh()), buses, port -> band.perKw()[port]);
            int below = model.atMost(0);
            int above = model.atMost(0);
            model.term(one, chosen[b], 1)
                    .term(distance, kw[b], 1)
                    .term(below, kw[b], 1)
                    .term(below, chosen[b], -band.toKw())
                    .term(above, kw[b], -1)
                    .term(above, chosen[b], band.fromKw());
        }
        model.choose(device, chosen, kw, mayStop ? TOLERANCE_KW : -1, true);
        return solution -> IntStream.range(0, chosen.length)
                .filter(b -> solution.value(chosen[b]) > 0.5)
                .mapToObj(b -> new SetPoint(bands.get(b).mode(), solution.value(kw[b])))
                .findFirst()
                .orElse(SetPoint.STOPPED);
    }

    private int addFlows(int variable, int[] buses, IntToDoubleFunction kwByPort) {
        for (int port = 0; port < buses.length; port++) {
            model.term(balance[buses[port]], variable, kwByPort.applyAsDouble(port));
        }
        return variable;
    }

    Model model() {
        return model;
    }

    boolean couldSwitch() {
        return couldSwitch;
    }

    boolean fallsShort(Solution solution) {
        return losses.stream().anyMatch(loss -> solution.value(loss) > TOLERANCE_KW)
                || shedding.stream().anyMatch(load -> load.test(solution));
    }

    List<List<SetPoint>> setPoints(Solution solution) {
        List<List<SetPoint>> all = new ArrayList<>(readers.size());
        for (List<Function<Solution, SetPoint>> device : readers) {
            SetPoint[] points = new SetPoint[device.size()];
            Arrays.setAll(points, c -> device.get(c).apply(solution));
            all.add(List.of(points));
        }
        return all;
    }
}
