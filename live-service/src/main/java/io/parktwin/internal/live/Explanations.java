package io.parktwin.internal.live;

import static java.util.Objects.requireNonNull;

import io.parktwin.internal.core.control.Schedule;
import io.parktwin.internal.core.control.WindowRequest;
import io.parktwin.internal.core.live.ManualOverride;
import io.parktwin.internal.core.live.Status;
import io.parktwin.internal.core.park.Demand;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.Generator;
import io.parktwin.internal.core.park.OutageReserve;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.park.Store;
import io.parktwin.internal.core.park.Trader;
import io.parktwin.internal.core.physics.Band;
import io.parktwin.internal.core.physics.Control;
import io.parktwin.internal.core.physics.Limit;
import io.parktwin.internal.core.physics.SetPoint;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.core.series.Moment;
import io.parktwin.internal.core.text.Decimals;
import io.parktwin.internal.core.time.Durations;
import io.parktwin.internal.core.time.Timeline;
import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Says in a sentence why each device does what it does now. */
public final class Explanations {
    private static final double IDLE_KW = 0.05;

    private final Park park;
    private final Status status;
    private final List<ManualOverride> overrides;
    private final @Nullable Schedule schedule;
    private final int slot;
    private final Optional<WindowRequest> window;

    public Explanations(Park park, Status status, List<ManualOverride> overrides, Optional<WindowRequest> window) {
        this.park = park;
        this.status = status;
        this.overrides = overrides;
        int step = status.now().step();
        this.schedule = Optional.ofNullable(status.planned())
                .map(Status.Planned::schedule)
                .filter(one -> status.now().decision().prices().length > 0
                        && step >= one.outlook().firstStep()
                        && step < one.outlook().endStep())
                .orElse(null);
        this.slot = schedule == null ? 0 : schedule.outlook().slotOf(step);
        this.window = window.filter(
                one -> step >= one.outlook().firstStep() && step < one.outlook().endStep());
    }

    public String of(int d) {
        Device device = park.devices().get(d);
        double kw = SetPoint.totalKw(status.modelled().get(d).reached());
        return overrides.stream()
                .filter(one -> one.device().equals(device.name()) && one.isActive(status.millis()))
                .findFirst()
                .map(one -> overridden(one, kw))
                .or(() -> device.asDemand().map(load -> load(d, load)))
                .or(() -> device.asFlexible().map(demand -> flexible(d, kw)))
                .or(() -> device.asReserve().map(reserve -> standby(d, reserve)))
                .or(() -> device.asTrader().map(grid -> grid(d, grid)))
                .or(() -> device.asGenerator().map(source -> source(d, source, kw)))
                .or(() -> device.asAllowance()
                        .map(quota -> schedule == null
                                ? "counting what the others use"
                                : "each further unit of it is worth "
                                        + price(schedule.plans().get(d).storedWorth()[slot])))
                .orElseGet(() -> device.dumps()
                        ? (kw > IDLE_KW
                                ? "getting rid of " + power(kw) + " that nothing else can use"
                                : "idle, as there is no surplus")
                        : schedule == null ? unplanned(d, kw) : device.converts() ? converter(d, kw) : store(d, kw));
    }

    /** The import up to which a grid's demand charge is expected to be paid anyway; NaN if it defends none. */
    public double defendedKw(int grid) {
        double[] peakKw =
                schedule == null ? new double[0] : schedule.plans().get(grid).peakKw();
        return slot < peakKw.length
                        && peakKw[slot] > 0
                        && Double.isFinite(peakKw[slot])
                        && !park.devices()
                                .get(grid)
                                .asTrader()
                                .orElseThrow()
                                .tariff()
                                .isEmpty()
                ? peakKw[slot]
                : Double.NaN;
    }

    private String overridden(ManualOverride one, double kw) {
        String until = " until " + time(one.toMillis() / 1000) + ", by " + one.by()
                + (one.reason().isEmpty() ? "" : " (" + one.reason() + ")");
        return one.isMaintenance()
                ? "out of service" + until
                : "held at " + power(one.kw()) + until
                        + (Math.abs(kw - one.kw()) > 1 + 0.02 * Math.abs(one.kw())
                                ? "; its own limits or the grid's allow only " + power(kw)
                                : "");
    }

    private String load(int d, Demand load) {
        double wantedKw = load.demandKw().at(status.now().moment());
        double shortKw = wantedKw + status.now().entries().get(d).flow().kw()[0];
        return shortKw <= IDLE_KW
                ? "served in full"
                : power(shortKw)
                        + (wantedKw - shortKw >= load.firmKw(status.now().moment()) - IDLE_KW
                                ? " shed by agreement, as that is cheaper than to supply it"
                                : " not served, as its supply is at its limits");
    }

    private String flexible(int d, double kw) {
        return (kw > IDLE_KW ? drawing(d, kw) : waiting(d))
                + progress(status.offers().get(d).state());
    }

    private String drawing(int d, double kw) {
        double dueKw = status.offers().get(d).controls().stream()
                .mapToDouble(Control::dueKw)
                .sum();
        if (kw <= dueKw + IDLE_KW) {
            return "drawing " + power(kw) + " that cannot wait";
        }
        return "drawing " + power(kw)
                + (schedule == null
                        ? ""
                        : " at " + price(marketPrice(park.devices().get(d).mainBus(), slot)));
    }

    private String waiting(int d) {
        return schedule == null
                ? "idle"
                : next(d, planned -> planned > IDLE_KW)
                        .map(at -> "waiting for " + time(at))
                        .orElse("idle");
    }

    private static String progress(State state) {
        if (state instanceof State.Temperature air && !Double.isNaN(air.celsius())) {
            return "; it is at " + Decimals.grouped(air.celsius(), 1) + " °C";
        }
        double kwh = state instanceof State.Sessions all
                ? all.present().stream()
                        .mapToDouble(one -> Math.max(0, one.askedKwh() - one.givenKwh()))
                        .sum()
                : 0;
        return kwh < 0.5 ? "" : "; " + Decimals.grouped(kwh, 0) + " kWh still to go";
    }

    private String standby(int d, OutageReserve reserve) {
        State.Standby standby =
                (State.Standby) status.now().entries().get(d).flow().state();
        String load = power(reserve.criticalKw().at(status.now().moment())) + " for " + Decimals.brief(reserve.hours())
                + " h";
        return standby.failed()
                ? "in use, as the grid is down"
                : standby.shortKw() > IDLE_KW
                        ? power(standby.shortKw()) + " short of carrying " + load
                        : "ready to carry " + load;
    }

    private String grid(int d, Trader grid) {
        double kw = status.now().entries().get(d).flow().kw()[0];
        Moment now = status.now().moment();
        String trade = Math.abs(kw) <= IDLE_KW
                ? "idle, as the park needs nothing from it"
                : kw > 0
                        ? "importing " + power(kw) + " at "
                                + price(grid.imports().pricePerKwh(now))
                        : "exporting " + power(-kw) + " at "
                                + price(grid.exports().pricePerKwh(now));
        return trade + (Double.isNaN(defendedKw(d)) ? "" : "; the peak to hold is " + power(defendedKw(d)));
    }

    private String source(int d, Generator source, double kw) {
        double availableKw = source.availableKw(status.now().moment());
        return availableKw <= IDLE_KW
                ? "has nothing to give"
                : kw >= availableKw - IDLE_KW
                        ? "giving all that is available"
                        : "giving " + power(kw) + " of " + power(availableKw) + ", as more "
                                + (schedule == null
                                        ? "is not needed"
                                        : "would be worth " + price(schedule.prices()[source.bus()][slot])
                                                + " and cost "
                                                + price(status.offers()
                                                        .get(d)
                                                        .controls()
                                                        .get(0)
                                                        .bands()
                                                        .get(0)
                                                        .costPerKwh()));
    }

    private String unplanned(int d, double kw) {
        String doing = Math.abs(kw) <= IDLE_KW
                ? "idle"
                : park.devices().get(d).converts()
                        ? "running at " + power(kw)
                        : (kw > 0 ? "discharging " : "charging ") + power(Math.abs(kw));
        return doing
                + switch (status.now().decision().basis()) {
                    case EXTERNAL -> ", as the other controller asks";
                    case RULES -> ", by the rules";
                    default -> ", by the rules, for want of a schedule";
                };
    }

    private String converter(int d, double kw) {
        Schedule plan = requireNonNull(schedule);
        Device device = park.devices().get(d);
        Control control = status.offers().get(d).controls().get(0);
        SetPoint point = status.modelled().get(d).reached().get(0);
        if (control.bands().isEmpty()) {
            return "off, as it " + control.upper().phrase();
        }
        Band band = control.band(point.running() ? point : SetPoint.of(device.ratedKw()));
        int main = IntStream.range(0, device.ports().length)
                .filter(port -> band.flowKw(port, band.toKw()) > 0)
                .reduce((a, b) -> b == device.mainPort() ? b : a)
                .orElse(device.mainPort());
        double atKw = point.kw() > IDLE_KW ? point.kw() : band.toKw();
        double cost = band.costPerKwh() * atKw
                - IntStream.range(0, device.ports().length)
                        .filter(port -> port != main)
                        .mapToDouble(port -> band.flowKw(port, atKw) * plan.prices()[device.ports()[port]][slot])
                        .sum();
        double own = cost / band.flowKw(main, atKw);
        double worth = plan.prices()[device.ports()[main]][slot];
        String figures = !Double.isFinite(own)
                ? "it can give nothing now"
                : "its " + park.buses().get(device.ports()[main]).name() + (kw > IDLE_KW ? " costs " : " would cost ")
                        + price(own) + (price(own).equals(price(worth)) ? "" : " and is worth " + price(worth));
        if (kw <= IDLE_KW) {
            return "off: " + figures
                    + next(d, planned -> planned > IDLE_KW)
                            .map(at -> "; it starts at " + time(at))
                            .orElse(own < worth - 1e-4 ? ", too little to pay for a start" : "");
        }
        boolean forced = own > worth + 1e-4
                && control.lower() != Limit.NONE
                && point.kw() <= control.bands().get(0).fromKw() + IDLE_KW;
        return "running at " + power(kw) + ": " + figures
                + (forced
                        ? ", but it " + control.lower().phrase()
                        : own < worth - 1e-4
                                ? ""
                                : price(own).equals(price(worth))
                                        ? ", and nothing cheaper is left"
                                        : ", which pays over the coming hours");
    }

    private String store(int d, double kw) {
        int bus = park.devices().get(d).mainBus();
        Optional<Integer> dearest = slotsAfterNow()
                .filter(t -> plannedKw(d, t) > IDLE_KW)
                .reduce((a, b) -> marketPrice(bus, b) > marketPrice(bus, a) + 1e-9 ? b : a);
        String doing;
        if (kw < -IDLE_KW) {
            doing = "charging " + power(-kw)
                    + (importsOn(bus, slot) || !hasGrid(bus)
                            ? " at " + price(marketPrice(bus, slot))
                            : " from the surplus")
                    + dearest.map(t -> " for " + purpose(bus, t)).orElse(", to be full when it is needed");
        } else if (kw > IDLE_KW) {
            doing = "discharging " + power(kw)
                    + heldKw(bus, slot)
                            .map(peak -> " to hold the peak at " + power(peak))
                            .orElse(", as a kWh is worth " + price(marketPrice(bus, slot)) + " now");
        } else {
            doing = slotsAfterNow()
                    .filter(t -> Math.abs(plannedKw(d, t)) > IDLE_KW)
                    .findFirst()
                    .map(t -> plannedKw(d, t) > 0
                            ? "waiting to discharge for " + purpose(bus, t)
                            : "waiting to charge at " + time(t) + ", at " + price(marketPrice(bus, t)))
                    .orElse("idle, as no price ahead pays for a cycle");
        }
        return doing + reserve(d, bus);
    }

    private String purpose(int bus, int at) {
        return heldKw(bus, at)
                .map(peak -> "the " + time(at) + " peak, to hold " + power(peak))
                .orElse(time(at) + " at " + price(marketPrice(bus, at)));
    }

    /** What the store keeps against a load that turns out higher than forecast. */
    private String reserve(int d, int bus) {
        Store store = park.devices().get(d).asStore().orElseThrow();
        double kwh = window.stream()
                .flatMapToDouble(one -> one.guidance().get().floors().stream()
                        .filter(floor -> floor.weights()[d] > 0)
                        .mapToDouble(floor ->
                                floor.kwh()[one.outlook().slotOf(status.now().step())] / floor.weights()[d]))
                .max()
                .orElse(0);
        double keptKwh = Math.min(kwh, store.maxKwh()) - store.minKwh();
        return keptKwh < 0.01 * store.capacityKwh()
                ? ""
                : "; keeping " + Decimals.grouped(keptKwh, 0) + " kWh"
                        + gridsOn(bus)
                                .mapToDouble(this::defendedKw)
                                .filter(Double::isFinite)
                                .mapToObj(peak -> " to hold " + power(peak))
                                .findFirst()
                                .orElse(" in reserve");
    }

    private IntStream gridsOn(int bus) {
        return park.devicesWith(Device::asTrader).keySet().stream()
                .mapToInt(Integer::intValue)
                .filter(d -> park.devices().get(d).mainBus() == bus);
    }

    private boolean hasGrid(int bus) {
        return gridsOn(bus).findAny().isPresent();
    }

    private boolean importsOn(int bus, int at) {
        return gridsOn(bus).anyMatch(d -> plannedKw(d, at) > IDLE_KW);
    }

    /** The peak that a grid of the bus is planned to stand at in a slot, if one is. */
    private Optional<Double> heldKw(int bus, int at) {
        return gridsOn(bus)
                .filter(d -> !Double.isNaN(defendedKw(d))
                        && plannedKw(d, at)
                                >= requireNonNull(schedule).plans().get(d).peakKw()[at] - IDLE_KW)
                .mapToObj(d -> plannedKw(d, at))
                .findFirst();
    }

    /** The price of the bus's grid, which an operator knows; on a bus without one, what a kWh is worth there. */
    private double marketPrice(int bus, int at) {
        Schedule plan = requireNonNull(schedule);
        return gridsOn(bus)
                .mapToDouble(d -> {
                    Trader grid = park.devices().get(d).asTrader().orElseThrow();
                    return (plannedKw(d, at) < -IDLE_KW ? grid.exports() : grid.imports())
                            .pricePerKwh(plan.outlook().slots().get(at));
                })
                .min()
                .orElse(plan.prices()[bus][at]);
    }

    private double plannedKw(int d, int at) {
        return SetPoint.totalKw(requireNonNull(schedule).plans().get(d).setPoints(at));
    }

    private Stream<Integer> slotsAfterNow() {
        return IntStream.range(slot + 1, requireNonNull(schedule).outlook().size())
                .boxed();
    }

    private Optional<Integer> next(int d, DoublePredicate planned) {
        return slotsAfterNow().filter(t -> planned.test(plannedKw(d, t))).findFirst();
    }

    private String time(int at) {
        return time(requireNonNull(schedule).outlook().slots().get(at).epochSecond());
    }

    /** With its date, unless it is within a day. Where it could be taken for a time that has passed, it says "tomorrow". */
    private String time(long second) {
        String clock = Timeline.clock(second - second % 60, park.timeline().zone());
        long ahead = second - status.millis() / 1000;
        boolean today = Timeline.clock(status.millis() / 1000, park.timeline().zone())
                .startsWith(clock.substring(0, clock.indexOf(' ')));
        return ahead >= Durations.DAY
                ? clock
                : clock.substring(clock.indexOf(' ') + 1) + (today || ahead < 18 * 3600 ? "" : " tomorrow");
    }

    private static String power(double kw) {
        return Decimals.grouped(kw, Math.abs(kw) < 9.95 && Math.abs(kw - Math.rint(kw)) >= 0.05 ? 1 : 0) + " kW";
    }

    private static String price(double perKwh) {
        return Decimals.append(new StringBuilder(), perKwh, Math.abs(perKwh) < 10 ? 3 : 1)
                .toString();
    }
}
